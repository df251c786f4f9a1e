sources += files(
  'cursor.c', 'layers.c', 'mode.c', 'object.c', 'scene.c', 'settings.c', 'solve-job.c',
)
