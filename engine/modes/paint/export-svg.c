#include "export/formats.h"
#include "io/text.h"
#include "modes/paint/export-gradient.h"

static void
add_stop (GString *out, ChiaroStop stop, ChiaroPass pass)
{
  chiaro_svg_add_color (g_string_append (out, "<stop"), "stop-color", stop.color, pass);
  chiaro_svg_add_number (out, "offset", stop.offset, CHIARO_GRADIENT_DECIMALS);
  chiaro_svg_add_number (out, "stop-opacity",
                         pass == CHIARO_PASS_BOTH ? round (1000.0 * stop.color[3]) / 1000 : 1,
                         CHIARO_OPACITY_DECIMALS);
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
  static const char *const    names[2][6] = { { "x1", "y1", "x2", "y2" },
                                              { "fx", "fy", "cx", "cy", "fr", "r" } };
  const ChiaroGradientServer *gradient = chiaro_artwork_get_gradient (artwork);
  const char                 *element = gradient->is_round ? "radialGradient" : "linearGradient";
  gboolean                    reverses = gradient->radii[0] > gradient->radii[1];
  ChiaroPoint                 from = gradient->points[reverses], to = gradient->points[! reverses];
  double                      values[] = {
    from.x, from.y, to.x, to.y, gradient->radii[reverses], gradient->radii[! reverses]
  };

  g_string_append_printf (out, "<%s id=\"%s\" gradientUnits=\"userSpaceOnUse\" spreadMethod=\"%s\"",
                          element, id, spreads[gradient->spread]);
  for (int i = 0; i < (gradient->is_round ? 6 : 4); i++)
    chiaro_svg_add_number (out, names[gradient->is_round][i], values[i], CHIARO_GRADIENT_DECIMALS);
  g_string_append (out, " gradientTransform=\"matrix(");
  chiaro_append_numbers (out, (const double *) &gradient->transform, 6, CHIARO_GRADIENT_DECIMALS);
  g_string_append (out, ")\">\n");

  add_stops (out, artwork->gradients->pdata[0], gradient, reverses, pass);
  g_string_append_printf (out, "</%s>\n", element);
}
