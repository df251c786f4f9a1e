sources += files(
  'blend.c', 'class.c', 'edge.c', 'edit.c', 'ladders.c', 'lists.c', 'outline.c', 'pairing.c',
  'parameters.c', 'ribbon.c', 'sweep.c',
)
