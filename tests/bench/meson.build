foreach name : ['contour', 'fit', 'free-form', 'mesh', 'paint', 'raster', 'skeleton']
  executable('bench-' + name, '@0@.c'.format(name), 'timing.c', dependencies: support)
endforeach

samples = static_library('samples', 'samples.c', 'timing.c', dependencies: support)
foreach name : ['drawings', 'hard', 'inflate', 'limits']
  executable('bench-' + name, '@0@.c'.format(name), link_with: samples, dependencies: support)
endforeach

if gegl.found()
  executable('bench-shading', 'shading.c', 'timing.c', dependencies: [support, gegl])
  executable('bench-style', 'style.c', link_with: samples, dependencies: [support, gegl])
endif

if get_option('plugin')
  executable('bench-preview', 'preview.c', 'timing.c', dependencies: [support, ui])
  executable('bench-editing', 'editing.c', 'timing.c', '../editor/config.c', '../editor/drawing.c',
    dependencies: [support, ui],
  )
  executable('floor', 'floor.c', dependencies: gimpui)
endif

executable('survey-glyphs', 'glyphs.c', dependencies: support)
