sources += files(
  'align.c', 'alignment.c', 'comparison.c', 'copies.c', 'coverage.c', 'draft.c', 'follow.c',
  'marks.c', 'merge.c', 'motion.c', 'nodes.c', 'overlaps.c', 'pairing.c', 'pictures.c',
  'rasterized.c', 'record-json.c', 'record.c', 'registration.c', 'spans.c', 'strand.c', 'tracing.c',
  'transform-guess.c', 'transform.c',
)
