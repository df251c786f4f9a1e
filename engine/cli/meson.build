cli = executable('chiaro', 'main.c', 'png-file.c', 'png-read.c',
  dependencies: [engine, dependency('libpng', include_type: 'system')],
  install: true,
)
