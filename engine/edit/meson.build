sources += files(
  'align.c', 'anchors.c', 'comparison.c', 'copies.c', 'coverage.c', 'draft.c', 'editing.c',
  'flats.c', 'follow.c', 'merge.c', 'motion.c', 'overlaps.c', 'pairing.c', 'pictures.c', 'ramps.c',
  'record-json.c', 'record.c', 'registration.c', 'spans.c', 'strand.c', 'tracing.c',
  'to-paths.c', 'transform-guess.c', 'transform.c',
)

sources += files(
  'arrangement.c', 'compounds.c', 'freehand.c', 'handles.c', 'nodes.c', 'recolor.c', 'sketch.c',
  'snapping.c', 'stacking.c',
)
