sources += files(
  'areas.c', 'artwork.c', 'cells.c', 'curves.c', 'export.c', 'gouraud.c', 'job.c', 'jumps.c',
  'pdf-file.c', 'pdf-shadings.c', 'pdf.c', 'probe.c', 'stops.c', 'stencils.c', 'svg-effects.c', 'svg.c', 'tiles.c', 'underlay.c',
)
