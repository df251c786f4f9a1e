sources += files(
  'anchor-shades.c', 'base-regions.c', 'class.c', 'climb.c', 'colorist.c', 'columns.c', 'curves.c',
  'edit.c', 'filled.c', 'flat-map.c', 'gaps.c', 'json.c', 'mixer.c', 'network.c', 'parameters.c',
  'parts.c', 'profile.c', 'rows.c', 'sections.c', 'shader.c', 'shading.c', 'strips.c', 'tone.c',
  'tracing.c', 'trim.c', 'unmix.c', 'walls.c',
)
