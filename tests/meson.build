shared_data = meson.project_source_root() / '..' / 'shared' / 'data'

test_deps = [engine] + private_deps
foreach name : ['sfcgal', 'cairo', 'freetype2', 'fontconfig']
  test_deps += dependency(name, include_type: 'system')
endforeach

support = declare_dependency(
  link_with: static_library('support',
    'support/outlines.c', 'support/sfcgal.c', 'support/support.c',
    dependencies: test_deps,
  ),
  include_directories: include_directories('support'),
  compile_args: '-DCHIARO_SHARED_DATA="@0@"'.format(shared_data),
  dependencies: test_deps,
)

foreach name : ['public-polygons']
  test(name, executable('test-' + name, 'engine/test-@0@.c'.format(name), dependencies: support),
    suite: 'engine', protocol: 'tap', timeout: 900,
  )
endforeach

executable('bench-skeleton', 'bench/skeleton.c', dependencies: support)
