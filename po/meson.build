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
  # An argument's help is never a format, though "3% of" looks like one.
  '--flag=_:1:pass-c-format',
  '--flag=CHIARO_DECLARE:5:no-c-format',
]).get(0, [])
