sources += files(
  'analysis.c', 'backgrounds.c', 'blobs.c', 'canvas.c', 'class.c', 'corners.c', 'descent.c',
  'edit.c', 'equations.c', 'free-edit.c', 'jumps.c', 'layout.c', 'lists.c', 'membrane.c', 'mesh.c',
  'multigrid.c', 'net.c', 'nodes.c', 'parameters.c', 'parting.c', 'peaks.c', 'plan.c', 'plate.c',
  'refine.c', 'roughness.c', 'sampling.c', 'scatter.c', 'schedule.c', 'seam.c', 'shader.c',
  'sheets.c', 'sides.c', 'soften.c', 'springs.c', 'stiffness.c', 'transfer.c',
)
