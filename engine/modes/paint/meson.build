sources += files(
  'class.c', 'cone.c', 'fit.c', 'follow.c', 'handles.c', 'json.c', 'linear.c', 'meshes.c',
  'paint.c', 'resample.c', 'geometry.c', 'sampling.c', 'table.c', 'text.c', 'texture.c', 'tints.c',
)
