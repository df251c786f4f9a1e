sources += files(
  'blend-space.c', 'css-names.c', 'css.c', 'fish.c', 'image.c', 'lightness.c', 'ramp-filter.c',
  'ramp.c', 'tabulate.c',
)
