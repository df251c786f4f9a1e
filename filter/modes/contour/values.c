#include "filter/values.h"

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

static gboolean
read_look (GObject *object, ChiaroObject *look, GError **error)
{
  return chiaro_config_read_object (object, (ChiaroArguments) { 0 }, look, error) &&
         (chiaro_config_get_preset (object, CHIARO_MODE_CONTOUR) ||
          read_gradient (object, look, error));
}

static void
write_look (GObject *object, const ChiaroObject *look)
{
  g_autofree char *ramp = chiaro_ramp_to_text (chiaro_object_get_gradient (look));

  chiaro_property_set_text (object, chiaro_config_find (object, CHIARO_MODE_CONTOUR, "preset"),
                            "none");
  g_object_set (object, "ramp", ramp, NULL);
  chiaro_settings_to_config (chiaro_object_get_settings (look), object);
}

const ChiaroFilter chiaro_contour_filter = {
  "chiaro:contour", CHIARO_MODE_CONTOUR, read_look, write_look, NULL, NULL
};
