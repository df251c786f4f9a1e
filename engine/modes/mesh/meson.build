sources += files(
  'class.c', 'corners.c', 'descent.c', 'layout.c', 'mesh.c', 'multigrid.c', 'net.c', 'palette.c',
  'parameters.c', 'peaks.c', 'plan.c', 'plate.c', 'refine.c', 'roughness.c', 'sampling.c',
  'shader.c', 'sheets.c', 'stiffness.c', 'transfer.c',
)
