sources += files(
  'areas.c', 'artwork.c', 'bands.c', 'bearings.c', 'cells.c', 'curves.c', 'export.c', 'faces.c',
  'gouraud.c', 'jumps.c', 'obstacles.c', 'paint-pdf.c', 'paint-svg.c', 'paint.c', 'pdf-file.c',
  'pdf-shadings.c', 'pdf.c', 'pieces.c', 'planes.c', 'probe.c', 'sampler.c', 'stops.c', 'svg.c',
  'tiles.c', 'underlay.c', 'wedges.c',
)
