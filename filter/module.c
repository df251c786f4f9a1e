/* What GEGL calls when it loads the library. */
#include <gegl-plugin.h>
#include <glib/gi18n-lib.h>
#include <gmodule.h>

#include "filter/operation.h"

G_MODULE_EXPORT const char           *g_module_check_init (GModule *module);
G_MODULE_EXPORT const GeglModuleInfo *gegl_module_query (GTypeModule *module);
G_MODULE_EXPORT gboolean              gegl_module_register (GTypeModule *module);

/* GEGL unloads what it is not using, but the engine's threads and our types outlive that. */
const char *
g_module_check_init (GModule *module)
{
  g_module_make_resident (module);
  return NULL;
}

const GeglModuleInfo *
gegl_module_query (GTypeModule *module)
{
  static const GeglModuleInfo info = { GEGL_MODULE_ABI_VERSION };

  return &info;
}

/* The catalogs are the plug-in's. In a user's own installation they lie beside it. */
static void
find_translations (void)
{
  GModule *program = g_module_open (NULL, 0);
  const char *(*get_gimp_directory) (void) = NULL;
  g_autofree char *own = NULL;

  if (program && g_module_symbol (program, "gimp_directory", (gpointer *) &get_gimp_directory))
    own = g_build_filename (get_gimp_directory (), "plug-ins", "chiaro", "locale", NULL);
  g_clear_pointer (&program, g_module_close);

  bindtextdomain (GETTEXT_PACKAGE,
                  own && g_file_test (own, G_FILE_TEST_IS_DIR) ? own : CHIARO_LOCALE_DIR);
  bind_textdomain_codeset (GETTEXT_PACKAGE, "UTF-8");
}

/* Of two installed copies, the first that GEGL finds is used. */
gboolean
gegl_module_register (GTypeModule *module)
{
  if (! g_type_from_name (chiaro_contour_operation.type_name))
    find_translations ();
  chiaro_operation_register (&chiaro_contour_operation);
  chiaro_operation_register (&chiaro_style_operation);

  return TRUE;
}
