sources += files('bicubic.c', 'border.c', 'dice.c', 'patch.c', 'tints.c')
