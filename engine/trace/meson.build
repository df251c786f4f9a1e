sources += files('circle.c', 'details.c', 'edges.c', 'joints.c', 'loop.c', 'pieces.c', 'spline.c', 'trace.c')
