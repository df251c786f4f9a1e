sources += files(
  'bevel-curve.c', 'nodes.c', 'paint-rig.c', 'scene.c', 'settings.c',
)
