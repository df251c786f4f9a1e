plugin = executable('chiaro',
  'arguments.c', 'backdrop.c', 'gradient.c', 'layer.c', 'main.c', 'mesh.c', 'picture.c',
  'procedures.c', 'request.c', 'scene.c', 'shading.c', 'source.c',
  dependencies: ui,
  win_subsystem: 'windows',
  install: true,
  install_dir: plugin_dir,
)
