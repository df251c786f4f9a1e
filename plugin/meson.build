plugin = executable('chiaro',
  'album.c', 'arguments.c', 'backdrop.c', 'editing.c', 'gradient.c', 'items.c', 'layer.c',
  'likeness.c', 'main.c', 'mesh.c', 'picture.c', 'pixels.c', 'procedures.c', 'replace.c',
  'request.c', 'result.c', 'scene.c', 'source.c', 'stored.c', 'update.c',
  dependencies: ui,
  win_subsystem: 'windows',
  install: true,
  install_dir: plugin_dir,
)
