/* The plug-in that GIMP starts. */
#include <glib/gi18n-lib.h>

#include "plugin/procedures/procedures.h"

typedef GimpPlugIn      ChiaroPlugIn;
typedef GimpPlugInClass ChiaroPlugInClass;

GType chiaro_plug_in_get_type (void);

G_DEFINE_TYPE (ChiaroPlugIn, chiaro_plug_in, GIMP_TYPE_PLUG_IN)

/* GIMP looks only beside the plug-in, and complains if it finds no catalogs there. A packaged
 * Chiaro keeps them with the system's, so it binds its domain itself. */
static gboolean
set_i18n (GimpPlugIn *plug_in, const char *procedure, char **domain, char **folder)
{
  g_autofree char *home = g_path_get_dirname (gimp_get_progname ());
  g_autofree char *beside = g_build_filename (home, "locale", NULL);

  bindtextdomain (GETTEXT_PACKAGE,
                  g_file_test (beside, G_FILE_TEST_IS_DIR) ? beside : CHIARO_LOCALE_DIR);
  bind_textdomain_codeset (GETTEXT_PACKAGE, "UTF-8");

  return FALSE;
}

static void
ignore_message (const char *domain, GLogLevelFlags level, const char *message, gpointer unused)
{
}

/* GIMP hangs up once it has the result, and libgimp warns if its goodbye comes too late. */
static void
quit (GimpPlugIn *plug_in)
{
  g_log_set_handler ("LibGimp", G_LOG_LEVEL_WARNING, ignore_message, NULL);
}

static void
chiaro_plug_in_class_init (ChiaroPlugInClass *class)
{
  class->query_procedures = chiaro_procedures_list;
  class->create_procedure = chiaro_procedures_create;
  class->set_i18n = set_i18n;
  class->quit = quit;
}

static void
chiaro_plug_in_init (ChiaroPlugIn *plug_in)
{
}

GIMP_MAIN (chiaro_plug_in_get_type ())
