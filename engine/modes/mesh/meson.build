sources += files(
  'analysis.c', 'class.c', 'corners.c', 'descent.c', 'edit.c', 'layout.c', 'lists.c', 'mesh.c',
  'multigrid.c', 'net.c', 'nodes.c', 'parameters.c', 'peaks.c', 'plan.c', 'plate.c',
  'refine.c', 'roughness.c', 'sampling.c', 'schedule.c', 'shader.c', 'sheets.c',
  'stiffness.c', 'transfer.c',
)
