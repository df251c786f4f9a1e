sources += files(
  'bevel.c', 'class.c', 'contour.c', 'distance.c', 'edit.c', 'event-queue.c', 'export-convex.c',
  'export-directions.c', 'export-planes.c', 'export-wedges.c', 'export.c', 'extent.c', 'faces.c',
  'fallback.c', 'height-mapping.c', 'letter-size.c', 'lines.c', 'mask-distance.c', 'normals.c',
  'parameters.c', 'placement.c', 'presets.c', 'reach.c', 'relief.c', 'roof.c', 'roofs.c',
  'skeleton.c', 'tables.c', 'thorns.c', 'wavefront-setup.c', 'wavefront.c',
)
