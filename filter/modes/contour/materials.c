#include "filter/modes/contour/materials.h"

#include <glib/gi18n-lib.h>

#include "filter/specs.h"

/* They are stored by number, so new ones go last. */
const ChiaroOption *
chiaro_filter_list_materials (void)
{
  static const ChiaroOption first[] = { { "none", 0, N_ ("No material") },
                                        { "matcap", 1, N_ ("Matcap") } };
  static ChiaroOption      *all;

  if (g_once_init_enter (&all))
    {
      GArray *list = g_array_append_vals (g_array_new (TRUE, TRUE, sizeof (ChiaroOption)), first,
                                          G_N_ELEMENTS (first));

      for (const ChiaroOption *choice = chiaro_materials_list (); choice->name; choice++)
        g_array_append_vals (list, &(ChiaroOption) { choice->name, (int) list->len, choice->label },
                             1);
      g_once_init_leave (&all, (ChiaroOption *) g_array_free (list, FALSE));
    }

  return all;
}

const char *
chiaro_filter_name_material (const char *material)
{
  const char *name = chiaro_material_describe (material, NULL, NULL);

  return name ? name : material && *material ? "matcap" : "none";
}

static GParamSpec *
find (GObject *operation, const char *name)
{
  return chiaro_config_find (operation, CHIARO_MODE_CONTOUR, name);
}

static void
take_twin (GObject *operation, const char *twin)
{
  ChiaroSettings      settings = { .mode = CHIARO_MODE_CONTOUR };
  ChiaroContourOutput output;

  chiaro_settings_from_config (&settings, operation);
  output = settings.contour.output;
  chiaro_finish_set_material (&settings.contour, g_str_equal (twin, "none") ? NULL : twin);
  if (output != CHIARO_OUTPUT_COLOR)
    settings.contour.output = output;
  chiaro_settings_to_config (&settings, operation);
}

void
chiaro_filter_follow_material (GObject *operation, const char *name)
{
  g_autofree char *twin =
      chiaro_property_get_text (operation, find (operation, CHIARO_MATERIAL_TWIN));
  g_autofree char *material = chiaro_property_get_text (operation, find (operation, "material"));
  const char      *wanted = chiaro_filter_name_material (g_strstrip (material));

  if (g_str_equal (name, CHIARO_MATERIAL_TWIN) && ! g_str_equal (twin, wanted) &&
      ! g_str_equal (twin, "matcap"))
    take_twin (operation, twin);
  else if (g_str_equal (name, "material"))
    chiaro_property_set_text (operation, find (operation, CHIARO_MATERIAL_TWIN), wanted);
  else if (g_str_equal (name, CHIARO_OUTPUT_TWIN) &&
           chiaro_config_meets (operation, CHIARO_MODE_CONTOUR, "output {color}"))
    chiaro_property_set_text (operation, find (operation, "material"), "");
}
