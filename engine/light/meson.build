sources += files('bump.c', 'matcap.c', 'materials.c', 'studio.c')
