sources += files('circle.c', 'edges.c', 'joints.c', 'loop.c', 'pieces.c', 'spline.c', 'trace.c')
