if not gegl.found()
  subdir_done()
endif

filter_support = declare_dependency(
  sources: files('graph.c', 'glib-order.c', '../support/pictures.c'),
  compile_args: [
    '-DCHIARO_FILTER="@0@"'.format(filter.full_path()),
    '-DCHIARO_SOURCE_DIR="@0@"'.format(meson.project_source_root()),
    '-DCHIARO_DATA_HOME="@0@"'.format(meson.current_build_dir() / 'data'),
  ],
  dependencies: [filter_values, dependency('libpng', include_type: 'system')],
)
filter_env = {
  'LC_ALL': 'C.UTF-8',
  'LANGUAGE': 'en',
  'TSAN_OPTIONS': 'halt_on_error=1 report_mutex_bugs=0 detect_deadlocks=0 suppressions=' + meson.current_source_dir() / 'races.supp',
}

foreach name : run_command(list_tests, 'filter', check: true).stdout().split()
  program = executable('test-' + name, 'test-@0@.c'.format(name),
    dependencies: filter_support,
    export_dynamic: true,
  )
  test('filter-' + name, program,
    suite: name == 'threads' ? ['filter', 'threads'] : 'filter',
    protocol: 'tap', timeout: 600, depends: filter, env: filter_env,
  )
endforeach
