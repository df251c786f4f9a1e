sources += files(
  'blend-space.c', 'css.c', 'fish.c', 'image.c', 'lightness.c', 'ramp-filter.c', 'ramp.c',
  'tabulate.c',
)
