sources += files(
  'built-in.c', 'changes.c', 'class.c', 'edit.c', 'effects.c', 'export-sides.c', 'export.c',
  'extrusion.c', 'json.c', 'lettering.c',
  'library.c', 'live.c', 'offsets.c', 'paints.c', 'parameters.c', 'recolor.c', 'side-shader.c', 'solve.c',
  'specimen.c', 'style.c',
)
