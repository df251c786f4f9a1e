cli = executable('chiaro', 'fit.c', 'main.c', 'png-file.c', 'signals.c',
  dependencies: [engine, dependency('libpng', include_type: 'system')],
  install: true,
)
