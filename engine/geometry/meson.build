sources += files(
  'arrangement.c', 'bezier.c', 'box-tree.c', 'crossings.c', 'curve-fit.c', 'delaunay.c', 'fill.c',
  'flatten.c', 'geos.c',
  'interior.c', 'matte.c', 'nest.c', 'overlay.c', 'point-set.c', 'polyline.c', 'rings.c',
  'shape-matte.c', 'shape.c', 'snap-rounding.c', 'stroking.c',
  'tidy.c', 'touching.c', 'triangles.c', 'triangulation.c',
)
