sources += files(
  'appraisal.c', 'attempt.c', 'colors.c', 'crisp.c', 'cuts.c', 'descent.c', 'detail.c', 'fitter.c', 'flat-art.c',
  'gradient.c', 'grid.c', 'growth.c', 'heat.c', 'junctions.c', 'knots.c', 'laplace.c', 'model.c', 'outline.c', 'plane.c',
  'points.c', 'probes.c', 'proposals.c', 'pruning.c', 'retouch.c', 'ridges.c', 'search.c', 'simplify.c',
  'strokes.c', 'tangles.c',
)
