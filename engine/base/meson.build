sources += files(
  'bulk.c', 'error.c', 'loop-filter.c', 'memory.c', 'parallel.c', 'watchdog.c',
)
