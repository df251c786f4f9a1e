if not gegl.found()
  subdir_done()
endif

# What the plug-in needs to read and write a filter's properties.
filter_values = declare_dependency(
  link_with: static_library('filter-values',
    'modes/contour/materials.c', 'modes/contour/values.c', 'modes/style/values.c', 'values.c',
    dependencies: binding,
    include_directories: include_directories('..'),
    gnu_symbol_visibility: 'hidden',
  ),
  include_directories: include_directories('..'),
  dependencies: binding,
)

filter_dir = get_option('libdir') / 'gegl-0.4'
if gegl.get_variable(pkgconfig: 'prefix') == get_option('prefix')
  filter_dir = gegl.get_variable(pkgconfig: 'pluginsdir')
endif

filter = shared_module('chiaro-contour',
  'alpha.c', 'cache.c', 'modes/contour/looks.c', 'modes/contour/operation.c',
  'modes/style/operation.c', 'module.c', 'operation.c', 'painter.c', 'specs.c',
  dependencies: [filter_values, dependency('gmodule-no-export-2.0', include_type: 'system')],
  name_prefix: '',
  gnu_symbol_visibility: 'hidden',
  override_options: get_option('optimization') == '2' ? ['optimization=3'] : [],
  install: true,
  install_dir: filter_dir,
)
