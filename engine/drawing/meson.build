sources += files(
  'chains.c', 'chords.c', 'drawing.c', 'figure.c', 'knots.c', 'nesting.c', 'noding.c',
  'ranks.c', 'weld.c',
)
