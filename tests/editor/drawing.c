#include "drawing.h"

char *
make_blob (ChiaroPoint center, double radius, GRand *random)
{
  GString    *path = g_string_new (NULL);
  ChiaroPoint way = { radius, 0 }, from = chiaro_point_step (center, way, 1);

  g_string_append_printf (path, "M%.0f %.0f", from.x, from.y);
  for (int i = 0; i < 4; i++, way = chiaro_point_turn (way))
    {
      ChiaroPoint next = chiaro_point_turn (way);
      ChiaroPoint to =
          chiaro_point_step (center, next, i < 3 ? g_rand_double_range (random, 0.7, 1) : 1);
      ChiaroPoint out = chiaro_point_step (from, next, 0.5), in = chiaro_point_step (to, way, 0.5);

      g_string_append_printf (path, "C%.0f %.0f %.0f %.0f %.0f %.0f", out.x, out.y, in.x, in.y,
                              to.x, to.y);
      from = to;
    }

  return g_string_free (g_string_append_c (path, 'Z'), FALSE);
}

char *
describe_blob (ChiaroMode mode, ChiaroPoint center, double radius, GRand *random)
{
  g_autofree char *path = make_blob (center, radius, random);
  guint            a = g_rand_int (random) >> 8, b = g_rand_int (random) >> 8;
  GString         *text = g_string_new (NULL);
  g_autofree char *gradient = g_strdup_printf (
      "'gradient': {'stops': [{'at': 0, 'color': '#%06x'}, {'at': 1, 'color': '#%06x'}]}", a, b);

  g_string_append_printf (text, "'mode': '%s', 'shapes': [{'path': '%s'",
                          chiaro_mode_get_info (mode)->name, path);
  if (mode == CHIARO_MODE_DIFFUSION_MESH)
    g_string_append_printf (text, ", 'colors': ['#%06x', '#%06x', 'white', 'gray']", a, b);
  g_string_append (text, "}]");

  if (mode == CHIARO_MODE_FILL)
    g_string_append_printf (text, ", 'fill': {'color': '#%06x'}", a);
  else if (mode == CHIARO_MODE_STYLE)
    g_string_append (text, ", 'style': 'sticker'");
  else if (mode == CHIARO_MODE_SHADING_CURVES)
    g_string_append_printf (text,
                            ", 'shading-curves': {'base': 'regions', 'extent': %.0f, "
                            "'regions': [{'x': %.0f, 'y': %.0f, 'color': '#%06x'}]}",
                            radius / 2, center.x, center.y, a);
  else if (mode == CHIARO_MODE_BLEND)
    g_string_append_printf (text, ", 'blend': {'width': %.0f, %s}", ceil (radius / 4), gradient);
  else if (mode == CHIARO_MODE_PAINT)
    g_string_append_printf (text, ", 'paint': {'kind': '%s', %s}",
                            (const char *[]) { "linear", "radial", "coons" }[a % 3], gradient);
  else
    g_string_append_printf (text, ", '%s': {%s}", chiaro_mode_get_info (mode)->name, gradient);

  return g_string_free (text, FALSE);
}

/* Of every ten, the fifth is a group of the next three. The second is a rim on the first, with its
 * shapes, and the fourth and the last are clipped to the one below and to a group. */
char *
describe_drawing (int n, ChiaroRect area, double radius, GRand *random)
{
  static const char *const blend_modes[] = { "multiply", "screen", "overlay", "soft-light", "hue" };
  GString                 *text = g_string_new (NULL);
  guint32                  name = g_rand_int (random);
  ChiaroPoint              center = { 0, 0 };

  for (int i = 0, n_blobs = 0; i < n; i++)
    {
      int              place = i % 10;
      gboolean         has_group = i - place + 7 < n;
      g_autofree char *blob = NULL;

      if (place % 2 == 0 && place != 6)
        center = (ChiaroPoint) { area.x + g_rand_double (random) * area.width,
                                 area.y + g_rand_double (random) * area.height };
      g_string_append_printf (text, "{'name': '%u %d', ", name, i);
      if (g_rand_int_range (random, 0, 4) == 0)
        g_string_append_printf (text, "'blend-mode': '%s', 'opacity': 0.75, ",
                                blend_modes[g_rand_int_range (random, 0, 5)]);
      if (place == 1 || place == 3 || place == 9)
        g_string_append_printf (text, "'clip': '%u %d', ", name, i - (place == 9 ? 5 : 1));

      if (place == 4 && has_group)
        {
          g_string_append (text, "'objects': [");
          continue;
        }

      if (place == 1)
        blob = g_strdup_printf ("'mode': 'contour', 'shapes': '%u %d'", name, i - 1);
      else
        blob = describe_blob (
            n_blobs++ % CHIARO_N_MODES,
            chiaro_point_step (center, (ChiaroPoint) { radius, radius }, place % 3 / 8.0),
            radius * g_rand_double_range (random, 0.4, 1), random);
      g_string_append_printf (text, place == 7 ? "%s}]}, " : "%s}, ", blob);
    }

  return g_string_free (text, FALSE);
}
