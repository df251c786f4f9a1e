#include "io/text.h"
#include "modes/paint/export-gradient.h"

/* `names` ends with NULL. */
static void
add_attributes (GString *out, const char *const *names, const double *values)
{
  for (int i = 0; names[i]; i++)
    {
      g_string_append_printf (out, " %s=\"", names[i]);
      chiaro_append_number (out, values[i], CHIARO_GRADIENT_DECIMALS);
      g_string_append_c (out, '"');
    }
}

static void
add_stop (GString *out, ChiaroStop stop, ChiaroPass pass)
{
  if (pass == CHIARO_PASS_MASK)
    stop.color = chiaro_lanes (stop.color[3]);
  if (pass != CHIARO_PASS_BOTH)
    stop.color[3] = 1;

  g_string_append_printf (out, "<stop stop-color=\"#%02lx%02lx%02lx\"",
                          lroundf (255 * stop.color[0]), lroundf (255 * stop.color[1]),
                          lroundf (255 * stop.color[2]));
  add_attributes (out, (const char *const[]) { "offset", "stop-opacity", NULL },
                  (double[]) { stop.offset, round (1000.0 * stop.color[3]) / 1000 });
  g_string_append (out, "/>\n");
}

/* An end that is not extended gets a transparent stop beyond it. */
static void
add_stops (GString                    *out,
           const GArray               *stops,
           const ChiaroGradientServer *gradient,
           gboolean                    reverses,
           ChiaroPass                  pass)
{
  for (guint i = 0; i < stops->len; i++)
    {
      ChiaroStop stop = g_array_index (stops, ChiaroStop, reverses ? stops->len - 1 - i : i);
      ChiaroStop clear;

      stop.offset = reverses ? 1 - stop.offset : stop.offset;
      clear = stop;
      clear.color[3] = 0;

      if (i == 0 && ! gradient->extends[reverses])
        add_stop (out, clear, pass);
      add_stop (out, stop, pass);
      if (i + 1 == stops->len && ! gradient->extends[! reverses])
        add_stop (out, clear, pass);
    }
}

/* SVG starts at the inner circle. */
void
chiaro_gradient_server_append_svg (GString             *out,
                                   const ChiaroArtwork *artwork,
                                   const char          *id,
                                   ChiaroPass           pass)
{
  static const char *const    spreads[] = { "pad", "repeat", "reflect" };
  const ChiaroGradientServer *gradient = chiaro_artwork_get_gradient (artwork);
  const char                 *element = gradient->is_round ? "radialGradient" : "linearGradient";
  gboolean                    reverses = gradient->radii[0] > gradient->radii[1];
  ChiaroPoint                 from = gradient->points[reverses], to = gradient->points[! reverses];
  ChiaroMatrix                m = gradient->transform;
  double                      matrix[] = { m.xx, m.yx, m.xy, m.yy, m.x0, m.y0 };

  g_string_append_printf (out, "<%s id=\"%s\" gradientUnits=\"userSpaceOnUse\" spreadMethod=\"%s\"",
                          element, id, spreads[gradient->spread]);
  add_attributes (out,
                  gradient->is_round
                      ? (const char *const[]) { "fx", "fy", "cx", "cy", "fr", "r", NULL }
                      : (const char *const[]) { "x1", "y1", "x2", "y2", NULL },
                  (double[]) { from.x, from.y, to.x, to.y, gradient->radii[reverses],
                               gradient->radii[! reverses] });
  for (int i = 0; i < 6; i++)
    {
      g_string_append (out, i == 0 ? " gradientTransform=\"matrix(" : " ");
      chiaro_append_number (out, matrix[i], CHIARO_GRADIENT_DECIMALS);
    }
  g_string_append (out, ")\">\n");

  add_stops (out, artwork->gradients->pdata[0], gradient, reverses, pass);
  g_string_append_printf (out, "</%s>\n", element);
}
