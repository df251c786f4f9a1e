#include "filter/modes/contour/looks.h"

typedef struct
{
  ChiaroSettings settings;
  char          *ramp;
} Look;

static ChiaroScene *
make_preset (int number)
{
  ChiaroScene *scene = chiaro_scene_new (1, 1);

  chiaro_scene_apply_preset (scene, chiaro_preset_get_name (number), NULL);
  return scene;
}

static char *
describe_gradient (const ChiaroScene *scene)
{
  return chiaro_ramp_to_text (chiaro_object_get_gradient (chiaro_scene_get_object (scene, 0)));
}

/* One for each preset, kept for good. */
static const GArray *
get_looks (void)
{
  static GArray *looks;

  if (g_once_init_enter (&looks))
    {
      GArray *all = g_array_new (FALSE, FALSE, sizeof (Look));

      for (int i = 0; chiaro_preset_get_name (i); i++)
        {
          g_autoptr (ChiaroScene) scene = make_preset (i);

          g_array_append_vals (
              all, &(Look) { *chiaro_scene_get_settings (scene), describe_gradient (scene) }, 1);
        }
      g_once_init_leave (&looks, all);
    }

  return looks;
}

static ChiaroParameterSet
to_set (const char *name)
{
  const ChiaroParameter *table = chiaro_mode_get_info (CHIARO_MODE_CONTOUR)->parameters;

  return chiaro_parameter_to_set (table, chiaro_parameters_find (table, name));
}

/* No preset has a color to feather. */
int
chiaro_look_find (ChiaroScene *scene)
{
  for (guint i = 0; i < get_looks ()->len; i++)
    {
      const Look      *look = &g_array_index (get_looks (), Look, i);
      g_autofree char *ramp =
          chiaro_settings_compare (&look->settings, chiaro_scene_get_settings (scene)) &
                  ~to_set ("color")
              ? NULL
              : describe_gradient (scene);

      if (g_strcmp0 (ramp, look->ramp) == 0)
        return (int) i + 1;
    }

  return 0;
}

void
chiaro_look_apply (GObject *operation, int look)
{
  g_autoptr (ChiaroScene) scene = look > 0 ? make_preset (look - 1) : NULL;

  if (! scene)
    return;

  g_object_get (operation, "blend-space", &chiaro_scene_get_settings (scene)->blend_space, "dither",
                &chiaro_scene_get_settings (scene)->dither, NULL);
  chiaro_contour_filter.write (operation, chiaro_scene_get_object (scene, 0));
}

char *
chiaro_looks_list (const char *name, const char *condition)
{
  GString *list = g_string_new (NULL);

  for (guint i = 0; i < get_looks ()->len; i++)
    {
      const ChiaroSettings *settings = &g_array_index (get_looks (), Look, i).settings;

      if (name ? chiaro_settings_compare (settings, NULL) & to_set (name)
               : (guint64) chiaro_parameters_meet (
                     chiaro_mode_get_info (CHIARO_MODE_CONTOUR)->parameters, settings, condition))
        g_string_append_printf (list, list->len > 0 ? ", %s" : "%s",
                                chiaro_preset_get_name ((int) i));
    }

  return g_string_free (list, list->len == 0);
}
