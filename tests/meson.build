shared_data = meson.project_source_root() / '..' / 'shared' / 'data'

list_tests = find_program('list.sh')
test_env = {'LC_ALL': 'C.UTF-8', 'LANGUAGE': 'en'}
test_deps = [engine] + private_deps
foreach name : ['sfcgal', 'cairo', 'freetype2', 'fontconfig', 'libpng']
  test_deps += dependency(name, include_type: 'system')
endforeach

places = [
  '-DCHIARO_SHARED_DATA="@0@"'.format(shared_data),
  '-DCHIARO_SOURCE_DIR="@0@"'.format(meson.project_source_root()),
  '-DCHIARO_CLI="@0@"'.format(cli.full_path()),
]
support = declare_dependency(
  link_with: static_library('support',
    run_command('sh', '-c', 'ls support/*.c', check: true).stdout().split(),
    c_args: places,
    dependencies: test_deps,
  ),
  include_directories: include_directories('support'),
  compile_args: places,
  dependencies: test_deps,
)

print_parameters = executable('print-parameters', '../tools/print-parameters.c',
  dependencies: [engine] + private_deps,
)

# ./dev check leaves out the suites "slow" and "window". Only ./dev sweep runs the first under ASan.
slow = ['crossings', 'export-built-in-styles', 'export-pictures', 'fit-edits', 'fit-pictures',
        'limits', 'mesh-solver', 'public-polygons']
quick_in_gimp = ['contour', 'interfaces', 'reference', 'releases', 'text']

foreach name : run_command(list_tests, 'engine', check: true).stdout().split()
  test(name, executable('test-' + name, 'engine/test-@0@.c'.format(name), dependencies: support),
    suite: ['engine'] + (name in slow ? ['slow'] : []), priority: name in slow ? 1 : 0,
    protocol: 'tap', timeout: 900, depends: cli, env: test_env,
  )
endforeach

if get_option('plugin')
  subdir('editor')

  foreach name : run_command(list_tests, 'gimp', check: true).stdout().split()
    pace = name.split('_')[0] in ['dialog', 'import', 'undo'] ? 'window' : 'slow'
    test('gimp-' + name, find_program('bash'),
      args: [files('gimp/run.sh'), meson.project_build_root(), meson.current_source_dir() / 'gimp' / 'test_@0@.py'.format(name)],
      suite: name in quick_in_gimp ? 'gimp' : ['gimp', pace],
      priority: pace == 'window' ? 2 : 0,
      protocol: 'tap', timeout: 900, depends: [cli, plugin, filter], env: {'CHIARO_CLI': cli.full_path()},
    )
  endforeach

  foreach name : run_command(list_tests, 'project', check: true).stdout().split()
    test('project-' + name, find_program('python3'),
      args: meson.current_source_dir() / 'project' / 'test_@0@.py'.format(name),
      suite: 'project', protocol: 'tap', timeout: 600, depends: [cli, plugin, filter, catalogs, print_parameters],
      env: test_env + {
        'PYTHONPATH': meson.current_source_dir() / 'gimp',
        'CHIARO_CLI': cli.full_path(),
        'CHIARO_PRINT_PARAMETERS': print_parameters.full_path(),
      },
    )
  endforeach
endif

test('header', executable('uses-header', 'installed/engine.c', dependencies: engine), suite: 'engine')

foreach header : run_command('sh', '-c', 'ls releases/*/chiaro.h', check: true).stdout().split()
  name = 'header-' + header.split('/')[1]
  program = custom_target(output: name + '.c', input: ['check-header.py', header],
    command: [find_program('python3'), '@INPUT@'], capture: true,
  )
  test(name, executable('test-' + name, program, c_args: '-Werror', dependencies: engine), suite: 'engine')
endforeach

if get_option('b_sanitize') == 'none'
  subdir('bench')
endif
subdir('filter')
subdir('fuzz')
