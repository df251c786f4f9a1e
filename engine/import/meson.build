sources += files('diffusion-curves.c', 'load.c')
