sources += files(
  'arguments.c', 'bevel-curve.c', 'condition.c', 'cursor.c', 'layers.c', 'mode.c', 'object.c',
  'parameter.c', 'scene.c', 'settings.c', 'snapshot.c', 'solve-job.c', 'solve-object.c',
  'tables.c',
)
