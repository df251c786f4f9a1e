public_deps = [
  dependency('gio-2.0', version: '>= 2.70', include_type: 'system'),
  dependency('babl-0.1', include_type: 'system'),
  cc.find_library('m', required: false),
]
private_deps = [
  dependency('geos', version: '>= 3.12', include_type: 'system'),
  dependency('json-glib-1.0', version: '>= 1.10', include_type: 'system'),
]

cpu_levels = {'baseline': []}
engine_args = []
if host_machine.cpu_family() == 'x86_64'
  cpu_levels += {'avx2': ['-mavx2'], 'avx512': ['-mavx512f', '-mavx512bw', '-mavx512vl']}
  engine_args += '-DCHIARO_X86_KERNELS'
endif

kernels = []
foreach level, flags : cpu_levels
  kernels += static_library('kernels-' + level, 'raster/kernels.c',
    c_args: flags + ['-DLEVEL=' + level, '-fno-trapping-math'],
    override_options: ['optimization=3'],
    dependencies: public_deps,
    gnu_symbol_visibility: 'hidden',
  )
endforeach

libchiaro = static_library('chiaro',
  'base/error.c',
  'base/parallel.c',
  'color/blend-space.c',
  'color/ramp-filter.c',
  'color/ramp.c',
  'contour/contour.c',
  'contour/distance.c',
  'contour/event-queue.c',
  'contour/faces.c',
  'contour/reach.c',
  'contour/roof.c',
  'contour/shader.c',
  'contour/wavefront-setup.c',
  'contour/wavefront.c',
  'geometry/crossings.c',
  'geometry/fill.c',
  'geometry/flatten.c',
  'geometry/geos.c',
  'geometry/point-set.c',
  'geometry/rings.c',
  'geometry/shape.c',
  'geometry/tidy.c',
  'geometry/touching.c',
  'io/json-fields.c',
  'io/ramp-json.c',
  'io/scene-json.c',
  'io/svg-path-read.c',
  'io/svg-path-write.c',
  'io/text.c',
  'raster/coverage.c',
  'raster/device-sheet.c',
  'raster/kernels-dispatch.c',
  'raster/packer.c',
  'raster/renderer.c',
  'raster/row-index.c',
  'raster/scanline.c',
  'raster/surface.c',
  'scene/scene.c',
  'scene/settings.c',
  'solve.c',
  c_args: engine_args,
  dependencies: public_deps + private_deps,
  link_whole: kernels,
  gnu_symbol_visibility: 'hidden',
)

engine = declare_dependency(
  link_with: libchiaro,
  include_directories: include_directories('.'),
  dependencies: public_deps,
)

subdir('cli')
