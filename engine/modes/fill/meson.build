sources += files('class.c', 'parameters.c', 'solid.c')
