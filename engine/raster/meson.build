sources += files(
  'compositor.c', 'coverage.c', 'creases.c', 'culling.c', 'device-sheet.c', 'flat-shader.c',
  'image-sheet.c', 'layer-tree.c', 'matte-row.c', 'matting.c', 'nearest-rim.c', 'packer.c',
  'renderer.c', 'row-index.c', 'scanline.c', 'stack.c', 'surface.c',
)
