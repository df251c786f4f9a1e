sources += files(
  'area-map.c', 'borders.c', 'circle.c', 'details.c', 'edges.c', 'flats.c', 'joints.c', 'loop.c',
  'pieces.c', 'samples.c', 'spline.c', 'trace.c',
)
