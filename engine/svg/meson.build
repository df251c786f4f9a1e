private_deps += [
  dependency('libpng', include_type: 'system'),
  dependency('libxml-2.0', include_type: 'system'),
]
sources += files(
  'clip.c', 'document.c', 'links.c', 'list.c', 'load.c', 'mesh-uses.c', 'mesh.c', 'objects.c',
  'outline.c', 'paint.c', 'pattern.c', 'pixels.c', 'place.c', 'plan.c', 'shape.c',
  'style.c', 'values.c', 'write.c', 'xml.c',
)
