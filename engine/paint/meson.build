sources += files(
  'cone.c', 'fit.c', 'handles.c', 'linear.c', 'meshes.c', 'paint.c', 'resample.c', 'sampling.c',
  'table.c', 'texture.c', 'tints.c',
)
