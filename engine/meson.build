public_deps = [
  dependency('gio-2.0', version: '>= 2.70', include_type: 'system'),
  dependency('babl-0.1', include_type: 'system'),
  cc.find_library('m', required: false),
]
private_deps = [
  dependency('geos', version: '>= 3.12', include_type: 'system'),
  dependency('json-glib-1.0', version: '>= 1.10', include_type: 'system'),
  dependency('libpng', version: '>= 1.6.22', include_type: 'system'),
]

cpu_levels = {'baseline': []}
if host_machine.cpu_family() == 'x86_64'
  cpu_levels += {'avx2': ['-mavx2'], 'avx512': ['-mavx512f', '-mavx512bw', '-mavx512vl']}
endif

kernels = []
foreach level, flags : cpu_levels
  kernels += static_library('kernels-' + level,
    'color/kernels.c', 'light/kernels.c', 'modes/contour/inflation-kernels.c',
    'modes/contour/kernels.c', 'modes/mesh/kernels.c', 'raster/kernels.c',
    c_args: flags + ['-DLEVEL=' + level, '-fno-trapping-math'],
    override_options: ['optimization=3'],
    dependencies: public_deps + private_deps,
    gnu_symbol_visibility: 'hidden',
  )
endforeach

sources = files('released.c', 'solve.c')
subdir('base')
subdir('color')
subdir('drawing')
subdir('edit')
subdir('export')
subdir('fem')
subdir('fit')
subdir('geometry')
subdir('import')
subdir('io')
subdir('light')
subdir('patch')
subdir('raster')
subdir('scene')
subdir('svg')
subdir('trace')
foreach mode : modes
  subdir('modes' / mode)
endforeach

libchiaro = static_library('chiaro', sources,
  dependencies: public_deps + private_deps,
  link_whole: kernels,
  override_options: get_option('optimization') == '2' ? ['optimization=3'] : [],
  gnu_symbol_visibility: 'hidden',
  install: true,
)
install_headers('chiaro.h')
import('pkgconfig').generate(libchiaro, description: 'Smooth shading from outlines')

engine = declare_dependency(
  link_with: libchiaro,
  include_directories: include_directories('.'),
  dependencies: public_deps,
)

subdir('cli')
