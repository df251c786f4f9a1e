sources += files(
  'bulk.c', 'error.c', 'loop-filter.c', 'parallel.c',
)
