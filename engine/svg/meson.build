private_deps += [
  dependency('libpng', include_type: 'system'),
  dependency('libxml-2.0', include_type: 'system'),
]
sources += files(
  'document.c', 'links.c', 'load.c', 'mesh-uses.c', 'mesh.c', 'outline.c', 'pattern.c', 'plan.c',
  'style.c', 'values.c', 'write.c', 'xml.c',
)
