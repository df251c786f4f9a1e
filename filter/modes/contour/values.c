#include "filter/values.h"

#include <glib/gi18n-lib.h>

#include "filter/modes/contour/materials.h"

#define N_STOPS 4

static ChiaroColor
read_color (GObject *object, const char *name)
{
  g_autoptr (ChiaroGeglColor) color = NULL;

  g_object_get (object, name, &color, NULL);
  return color ? chiaro_color_from_gegl (color) : (ChiaroColor) { 0, 0, 0, 1 };
}

/* The two middle stops may pass each other. */
static ChiaroRamp *
read_stops (GObject *object, GError **error)
{
  static const char *const names[N_STOPS] = { "color-1", "color-2", "color-3", "color-4" };
  double                   at[N_STOPS] = { [N_STOPS - 1] = 1 };
  gboolean                 is_used[N_STOPS] = { [N_STOPS - 1] = TRUE };
  ChiaroSegment            segments[N_STOPS - 1];
  gsize                    n = 0;

  g_object_get (object, "use-color-2", &is_used[1], "position-2", &at[1], "use-color-3",
                &is_used[2], "position-3", &at[2], NULL);

  for (int i = 1, last = 0; i < N_STOPS; i++)
    {
      int next = i < 3 && at[1] > at[2] ? 3 - i : i;

      if (! is_used[next])
        continue;
      segments[n++] = (ChiaroSegment) { .left = at[last],
                                        .middle = (at[last] + at[next]) / 2,
                                        .right = at[next],
                                        .left_color = read_color (object, names[last]),
                                        .right_color = read_color (object, names[next]) };
      last = next;
    }

  return chiaro_ramp_new (segments, n, error);
}

static gboolean
read_gradient (GObject *object, ChiaroObject *look, GError **error)
{
  g_autofree char       *text = NULL;
  g_autoptr (ChiaroRamp) ramp = NULL;

  g_object_get (object, "ramp", &text, NULL);
  ramp =
      text && *g_strstrip (text) ? chiaro_ramp_from_text (text, error) : read_stops (object, error);
  if (ramp)
    chiaro_object_set_gradient (look, ramp);

  return ramp != NULL;
}

/* A released filter's `base` did nothing to a lit bevel, and a stored one cannot tell its age. So
 * there it takes `keep-colors`. */
static void
choose_base (GObject *object, ChiaroContourSettings *settings)
{
  gboolean keeps_colors;

  g_object_get (object, "keep-colors", &keeps_colors, NULL);
  if (settings->output != CHIARO_OUTPUT_LIT)
    return;

  if (keeps_colors)
    settings->base = CHIARO_FEATHER_LAYER;
  else if (settings->surface == CHIARO_SURFACE_BEVEL && ! settings->material)
    settings->base = CHIARO_FEATHER_AUTO;
}

static gboolean
read_look (GObject *object, ChiaroObject *look, GError **error)
{
  if (! chiaro_config_read_object (object, (ChiaroArguments) { 0 }, look, error))
    return FALSE;

  choose_base (object, &chiaro_object_get_settings (look)->contour);
  return chiaro_config_get_preset (object, CHIARO_MODE_CONTOUR) ||
         read_gradient (object, look, error);
}

static void
write_look (GObject *object, const ChiaroObject *look)
{
  g_autofree char *ramp = chiaro_ramp_to_text (chiaro_object_get_gradient (look));
  ChiaroSettings   settings = *chiaro_object_get_settings (look);
  gboolean         keeps_colors =
      settings.contour.output == CHIARO_OUTPUT_LIT && settings.contour.base == CHIARO_FEATHER_LAYER;

  if (keeps_colors)
    settings.contour.base = CHIARO_FEATHER_AUTO;
  if (settings.contour.output != CHIARO_OUTPUT_LIT)
    settings.contour.material = NULL;
  chiaro_property_set_text (object, chiaro_config_find (object, CHIARO_MODE_CONTOUR, "preset"),
                            "none");
  g_object_set (object, "ramp", ramp, "keep-colors", keeps_colors, NULL);
  chiaro_property_set_text (object,
                            chiaro_config_find (object, CHIARO_MODE_CONTOUR, CHIARO_MATERIAL_TWIN),
                            chiaro_filter_name_material (settings.contour.material));
  chiaro_settings_to_config (&settings, object);
}

static gboolean
check_look (const ChiaroObject *look, GError **error)
{
  const char *texture = chiaro_object_get_settings (look)->contour.texture;

  return ! texture || strlen (texture) < CHIARO_MAX_FILTER_TEXT ||
         chiaro_fail (error, CHIARO_ERROR_LIMIT,
                      _ ("The texture is too large for GIMP to save in a live filter. Use a "
                         "smaller one, or make a layer."));
}

const ChiaroFilter chiaro_contour_filter = {
  "chiaro:contour", CHIARO_MODE_CONTOUR, read_look, write_look, NULL, check_look
};
