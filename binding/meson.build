gegl = dependency('gegl-0.4', required: get_option('plugin'), include_type: 'system')
if not gegl.found()
  subdir_done()
endif

binding = declare_dependency(
  link_with: static_library('binding', 'config.c', 'value.c',
    dependencies: [engine, gegl],
    include_directories: include_directories('..'),
    gnu_symbol_visibility: 'hidden',
  ),
  include_directories: include_directories('..'),
  dependencies: [engine, gegl],
)
