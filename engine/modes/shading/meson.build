sources += files(
  'anchor-shades.c', 'base-regions.c', 'class.c', 'climb.c', 'columns.c', 'curves.c', 'edit.c',
  'gaps.c', 'json.c', 'mixer.c', 'network.c', 'parameters.c', 'profile.c', 'rows.c', 'sections.c',
  'shader.c', 'shading.c', 'strips.c', 'trim.c', 'walls.c',
)
