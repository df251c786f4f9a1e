# tests/project/test_translations.py extracts the strings with these same options.
catalogs = import('i18n').gettext('chiaro', args: [
  '--from-code=UTF-8',
  '--no-location',
  '--add-comments=Translators:',
  '--keyword=_',
  '--keyword=N_',
  '--keyword=C_:1c,2',
  '--keyword=NC_:1c,2',
  '--keyword=g_dngettext:2,3',
]).get(0, [])
