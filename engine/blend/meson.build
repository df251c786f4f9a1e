sources += files(
  'blend.c', 'edge.c', 'pairing.c', 'ribbon.c', 'sweep.c',
)
