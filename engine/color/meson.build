sources += files(
  'blend-space.c', 'css.c', 'fish.c', 'image.c', 'lightness.c', 'oklab.c',
  'ramp-filter.c', 'ramp.c',
  'tabulate.c',
)
