sources += files(
  'areas.c', 'artwork.c', 'cells.c', 'curves.c', 'export.c', 'gouraud.c', 'job.c', 'jumps.c',
  'layers.c', 'pdf-file.c', 'pdf-shadings.c', 'pdf.c', 'probe.c', 'sampler.c', 'stops.c', 'svg.c',
  'tiles.c', 'underlay.c',
)
