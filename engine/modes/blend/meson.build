sources += files(
  'blend.c', 'class.c', 'edge.c', 'outline.c', 'pairing.c', 'ribbon.c', 'steps.c', 'sweep.c',
)
