sources += files(
  'bevel.c', 'contour.c', 'course.c', 'distance.c', 'event-queue.c', 'extent.c', 'faces.c',
  'lines.c', 'normals.c', 'reach.c', 'relief.c', 'roof.c', 'roofs.c', 'shader.c', 'tables.c',
  'wavefront-setup.c', 'wavefront.c',
)
