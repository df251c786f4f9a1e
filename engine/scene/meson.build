sources += files(
  'nodes.c', 'scene.c', 'settings.c',
)
