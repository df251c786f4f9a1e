sources += files(
  'area-edit.c', 'bevel.c', 'bulge.c', 'class.c', 'contour.c', 'distance.c', 'edit.c', 'event-queue.c',
  'export-convex.c', 'export-directions.c', 'export-planes.c', 'export-wedges.c', 'export.c',
  'extent.c', 'faces.c', 'fallback.c', 'finish.c', 'footprints.c', 'height-mapping.c', 'inflated.c',
  'inflation.c', 'ink.c', 'letter-size.c', 'lighting.c', 'lines.c', 'mask-distance.c',
  'normal-shader.c', 'normals.c', 'parameters.c', 'placement.c', 'presets.c', 'reach.c', 'relief.c',
  'roof.c', 'roofs.c', 'skeleton.c', 'stacking.c', 'tables.c', 'thorns.c', 'wavefront-setup.c',
  'wavefront.c',
)
