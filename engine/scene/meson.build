sources += files(
  'bevel-curve.c', 'nodes.c', 'scene.c', 'settings.c',
)
