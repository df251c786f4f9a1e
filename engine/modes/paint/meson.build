sources += files(
  'class.c', 'cone.c', 'edit.c', 'export-pdf.c', 'export-svg.c', 'export.c', 'fit.c', 'follow.c',
  'geometry.c', 'handles.c', 'json.c', 'linear.c', 'outline-fit.c', 'paint.c', 'parameters.c',
  'patch-grid.c', 'placed.c', 'resample.c', 'sampling.c', 'split.c', 'table.c', 'text.c',
  'texture.c',
)
