sources += files(
  'bevel-curve.c', 'cursor.c', 'nodes.c', 'paint-rig.c', 'scene.c', 'settings.c',
)
