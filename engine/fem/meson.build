sources += files('basis.c', 'domain.c', 'poisson.c', 'recovery.c', 'refinement.c', 'sparse.c')
