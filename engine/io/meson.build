sources += files(
  'embedded.c', 'json-parameters.c', 'json-syntax.c', 'list-json.c', 'lists.c', 'matte-json.c',
  'object-json.c', 'png.c', 'ramp-json.c', 'ramp-text.c', 'replace.c', 'scene-json.c',
  'shape-json.c', 'svg-path-read.c', 'svg-path-write.c', 'text.c',
)
