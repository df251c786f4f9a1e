shared_data = meson.project_source_root() / '..' / 'shared' / 'data'

test_env = {'LC_ALL': 'C.UTF-8', 'LANGUAGE': 'en'}
test_deps = [engine] + private_deps
foreach name : ['sfcgal', 'cairo', 'freetype2', 'fontconfig']
  test_deps += dependency(name, include_type: 'system')
endforeach

support = declare_dependency(
  link_with: static_library('support',
    'support/cairo-coverage.c', 'support/curves.c', 'support/masks.c', 'support/meshes.c',
    'support/outlines.c', 'support/paints.c', 'support/random-rings.c', 'support/sfcgal.c',
    'support/support.c',
    dependencies: test_deps,
  ),
  include_directories: include_directories('support'),
  compile_args: [
    '-DCHIARO_SHARED_DATA="@0@"'.format(shared_data),
    '-DCHIARO_SOURCE_DIR="@0@"'.format(meson.project_source_root()),
    '-DCHIARO_CLI="@0@"'.format(cli.full_path()),
  ],
  dependencies: test_deps,
)

foreach name : [
  'blend',
  'cli',
  'color',
  'contour-colors',
  'contour-outlines',
  'contour-relief',
  'edit',
  'edit-record',
  'export-files',
  'export-pictures',
  'fishes',
  'geometry',
  'glyphs',
  'limits',
  'mesh-colors',
  'mesh-drawings',
  'mesh-promises',
  'mesh-properties',
  'mesh-solver',
  'paint',
  'paint-editing',
  'paint-export',
  'patch',
  'public-polygons',
  'raster',
  'roof',
  'roof-properties',
  'saved-files',
  'scene',
  'shading-strips',
  'shading-values',
  'survey',
  'svg-meshes',
  'trace',
  'trace-noise',
]
  test(name, executable('test-' + name, 'engine/test-@0@.c'.format(name), dependencies: support),
    suite: 'engine', protocol: 'tap', timeout: 900, depends: cli,
    env: test_env,
  )
endforeach

if get_option('plugin')
  foreach name : [
    'batch',
    'blend',
    'color',
    'contour',
    'dialog',
    'dialog_blend',
    'dialog_canvas',
    'dialog_contour',
    'dialog_filter',
    'dialog_german',
    'dialog_looks',
    'dialog_paint',
    'dialog_tutorial',
    'export',
    'filter',
    'import_svg',
    'mesh',
    'paint',
    'paths',
    'poster',
    'reference',
    'releases',
    'results',
    'shading',
    'sources',
    'text',
    'undo',
    'undo_interrupted',
    'update',
  ]
    test('gimp-' + name, find_program('bash'),
      args: [files('gimp/run.sh'), meson.project_build_root(), meson.current_source_dir() / 'gimp' / 'test_@0@.py'.format(name)],
      suite: 'gimp', protocol: 'tap', timeout: 900, depends: [cli, plugin, filter],
      is_parallel: name.split('_')[0] not in ['dialog', 'import', 'undo'],
    )
  endforeach

  foreach name : ['install', 'layers', 'schema', 'translations']
    test('project-' + name, find_program('python3'),
      args: meson.current_source_dir() / 'project' / 'test_@0@.py'.format(name),
      suite: 'project', protocol: 'tap', timeout: 600, depends: cli,
      env: test_env + {'PYTHONPATH': meson.current_source_dir() / 'gimp', 'CHIARO_CLI': cli.full_path()},
    )
  endforeach
endif

test('header', executable('uses-header', 'installed/engine.c', dependencies: engine), suite: 'engine')

subdir('bench')
subdir('filter')
subdir('fuzz')
