sources += files(
  'mesh.c', 'survey.c',
)
