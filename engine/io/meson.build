sources += files(
  'contour-json.c', 'json-fields.c', 'json-syntax.c', 'matte-json.c', 'nodes-json.c',
  'paint-json.c', 'paint-text.c', 'presets.c', 'ramp-json.c', 'replace.c', 'scene-json.c',
  'shading-json.c', 'svg-path-read.c', 'svg-path-write.c', 'text.c',
)
