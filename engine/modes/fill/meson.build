sources += files('class.c', 'parameters.c')
