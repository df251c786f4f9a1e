#include "filter/looks.h"

#include "chiaro-edit.h"
#include "color/ramp.h"
#include "modes/contour/bevel-curve.h"

typedef struct
{
  ChiaroContourSettings settings;
  char                 *ramp;
} Look;

/* One for each preset, kept for good. */
static const GArray *
get_looks (void)
{
  static GArray *looks;

  if (g_once_init_enter (&looks))
    {
      GArray                  *all = g_array_new (FALSE, FALSE, sizeof (Look));
      g_autoptr (ChiaroObject) scene = chiaro_object_new (1, 1);

      for (int i = 0; chiaro_preset_get_name (i); i++)
        {
          chiaro_object_apply_preset (scene, chiaro_preset_get_name (i), NULL);
          g_array_append_vals (all,
                               &(Look) { scene->settings.contour,
                                         chiaro_ramp_to_text (chiaro_object_get_gradient (scene)) },
                               1);
        }
      g_once_init_leave (&looks, all);
    }

  return looks;
}

/* An XCF keeps numbers as floats. No preset has a color to feather. */
static gboolean
agree (const ChiaroParameter *field, const ChiaroContourSettings *a, const ChiaroContourSettings *b)
{
  gconstpointer p = (const char *) a + field->offset, q = (const char *) b + field->offset;

  switch (field->type)
    {
    case CHIARO_PARAMETER_DOUBLE:
      return (float) *(const double *) p == (float) *(const double *) q;
    case CHIARO_PARAMETER_CURVE:
      return chiaro_bevel_curve_equal (p, q);
    case CHIARO_PARAMETER_COLOR:
      return TRUE;
    default:
      return *(const int *) p == *(const int *) q;
    }
}

int
chiaro_look_find (const ChiaroObject *scene)
{
  for (guint i = 0; i < get_looks ()->len; i++)
    {
      const Look            *look = &g_array_index (get_looks (), Look, i);
      const ChiaroParameter *field = chiaro_contour_parameters;
      g_autofree char       *ramp = NULL;

      while (field->name && agree (field, &look->settings, &scene->settings.contour))
        field++;
      ramp = field->name ? NULL : chiaro_ramp_to_text (chiaro_object_get_gradient (scene));
      if (g_strcmp0 (ramp, look->ramp) == 0)
        return (int) i + 1;
    }

  return 0;
}

void
chiaro_look_apply (GObject *operation, int look)
{
  g_autoptr (ChiaroObject) scene = chiaro_object_new (1, 1);

  g_object_get (operation, "blend-space", &scene->settings.blend_space, "dither",
                &scene->settings.dither, NULL);
  if (look > 0 && chiaro_object_apply_preset (scene, chiaro_preset_get_name (look - 1), NULL))
    chiaro_values_write (operation, scene);
}

char *
chiaro_looks_list_setting (const char *name)
{
  GString *list = g_string_new (NULL);

  for (const ChiaroParameter *field = chiaro_contour_parameters; field->name; field++)
    for (guint i = 0; i < get_looks ()->len && g_str_equal (field->name, name); i++)
      if (! agree (field, &g_array_index (get_looks (), Look, i).settings,
                   &chiaro_contour_defaults))
        g_string_append_printf (list, list->len > 0 ? ", %s" : "%s",
                                chiaro_preset_get_name ((int) i));

  return g_string_free (list, list->len == 0);
}
