import('i18n').gettext('chiaro', preset: 'glib', args: ['--keyword=g_dngettext:2,3'])
