sources += files(
  'coverage.c', 'device-sheet.c', 'packer.c', 'renderer.c', 'row-index.c', 'scanline.c', 'stack.c',
  'surface.c',
)
