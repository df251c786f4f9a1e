sources += files(
  'bicubic.c', 'border.c', 'dice.c', 'patch.c', 'sheets.c', 'tints.c',
)
