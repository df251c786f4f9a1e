sources += files(
  'align.c', 'copies.c', 'marks.c', 'merge.c', 'motion.c', 'nodes.c', 'overlaps.c', 'pairing.c',
  'record-json.c', 'record.c', 'registration.c', 'spans.c', 'strand.c', 'transform.c',
)
