sources += files(
  'appraisal.c', 'crisp.c', 'cuts.c', 'proposals.c', 'descent.c', 'fitter.c', 'flat-art.c', 'grid.c', 'growth.c', 'heat.c',
  'knots.c', 'laplace.c', 'model.c', 'outline.c', 'plane.c', 'pruning.c', 'ridges.c', 'search.c',
  'strokes.c',
)
