sources += files(
  'contour.c', 'distance.c', 'event-queue.c', 'faces.c', 'reach.c', 'roof.c', 'shader.c',
  'wavefront-setup.c', 'wavefront.c',
)
