mode_sources = []
foreach mode : modes
  mode_sources += run_command('sh', '-c', 'ls modes/@0@/*.c'.format(mode), check: true).stdout().split()
endforeach

ui = declare_dependency(
  link_with: static_library('ui',
    'canvas/canvas.c', 'canvas/frame.c', 'canvas/keys.c', 'canvas/pointer.c', 'canvas/preview.c',
    'canvas/viewport.c', 'dialog.c', 'document-objects.c', 'document.c', 'files.c',
    'fitting/comparison.c', 'fitting/dialog.c', 'fitting/run.c', 'gradient.c',
    'history.c', 'keeper.c', 'menu.c', 'modes.c', 'panels/buttons.c', 'panels/color-bar.c',
    'panels/color-panel.c', 'panels/finish.c', 'panels/form.c', 'panels/gradient-chooser.c',
    'panels/gradient-editor.c', 'panels/gradient-state.c', 'panels/gradient-strip.c',
    'panels/light-ball.c', 'panels/material-chooser.c', 'panels/mixed.c', 'panels/object-tree.c',
    'panels/objects.c', 'panels/picture-chooser.c', 'panels/plot.c', 'panels/profile.c',
    'panels/ramp-strip.c', 'panels/thumbnails.c', 'pattern.c', 'question.c', 'recents.c', 'stage.c',
    'stops.c', 'toolbar.c', 'tools/commands.c', 'tools/drawing.c', 'tools/dropper.c',
    'tools/gesture.c', 'tools/gradient-stops.c', 'tools/pen.c', 'tools/selection.c',
    'tools/selector.c', 'tools/shaping.c', 'tools/sides.c', 'tools/tools.c', 'waiting.c', 'window.c',
    mode_sources,
    include_directories: include_directories('..'),
    dependencies: [binding, gimpui],
    gnu_symbol_visibility: 'hidden',
  ),
  include_directories: include_directories('..'),
  dependencies: [binding, gimpui],
)
