sources += files(
  'blur.c', 'compositor.c', 'coverage.c', 'creases.c', 'culling.c', 'device-sheet.c',
  'fill-layer.c', 'fill-stack.c', 'flat-shader.c',
  'image-sheet.c', 'layer-bands.c', 'layer-change.c', 'layer-tree.c',
  'matte-row.c', 'matting.c', 'nearest-rim.c', 'packer.c',
  'region.c', 'renderer.c', 'shortcuts.c', 'row-index.c', 'scanline.c', 'stack.c', 'surface.c',
)
