/* SVG 1.1. Each face has a gradient of its own, which takes its stops from a shared one. */
#include "export/formats.h"

/* The first letters of ids, for each ChiaroPass. */
static const char *const prefixes[] = { "c", "m" };

static void
add_number (GString *out, const char *name, double value, int decimals)
{
  g_string_append_printf (out, " %s=\"", name);
  chiaro_append_number (out, value, decimals);
  g_string_append_c (out, '"');
}

static void
add_text (GString *out, const char *before, const char *text, const char *after)
{
  g_autofree char *escaped = text ? g_markup_escape_text (text, -1) : NULL;

  if (escaped)
    g_string_append_printf (out, "%s%s%s", before, escaped, after);
}

static void
add_color (GString *out, const char *name, ChiaroLanes color, ChiaroPass pass)
{
  g_string_append_printf (out, " %s=\"#", name);
  for (int i = 0; i < 3; i++)
    g_string_append_printf (out, "%02lx", lroundf (255 * color[pass == CHIARO_PASS_MASK ? 3 : i]));
  g_string_append_c (out, '"');
}

static void
add_path (GString *out, const GArray *path, int decimals)
{
  g_string_append (out, " d=\"");
  for (guint i = 0; i < path->len; i++)
    {
      const ChiaroStep *step = &g_array_index (path, ChiaroStep, i);

      g_string_append_c (out, step->verb);
      for (int k = 0; k < chiaro_step_count_points (step); k++)
        {
          g_string_append (out, k > 0 ? " " : "");
          chiaro_append_number (out, step->points[k].x, decimals);
          g_string_append_c (out, ' ');
          chiaro_append_number (out, step->points[k].y, decimals);
        }
    }
  g_string_append (out, "\"/>\n");
}

static void
add_gradients (GString *out, const ChiaroArtwork *artwork, ChiaroPass pass)
{
  for (guint i = 0; i < artwork->gradients->len; i++)
    {
      const GArray *stops = artwork->gradients->pdata[i];

      if (stops->len == 1)
        continue;

      g_string_append_printf (out, "<linearGradient id=\"%ss%u\">\n", prefixes[pass], i);
      for (guint k = 0; k < stops->len; k++)
        {
          g_string_append (out, "<stop");
          add_number (out, "offset", g_array_index (stops, ChiaroStop, k).offset, 6);
          add_color (out, "stop-color", g_array_index (stops, ChiaroStop, k).color, pass);
          g_string_append (out, "/>\n");
        }
      g_string_append (out, "</linearGradient>\n");
    }

  for (guint i = 0; i < artwork->panels->len; i++)
    {
      const ChiaroPanel *panel = &g_array_index (artwork->panels, ChiaroPanel, i);
      int                decimals;

      if (chiaro_panel_get_stops (artwork, panel)->len == 1)
        continue;

      decimals = chiaro_panel_count_decimals (panel);
      g_string_append_printf (
          out, "<linearGradient id=\"%s%u\" xlink:href=\"#%ss%d\" gradientUnits=\"userSpaceOnUse\"",
          prefixes[pass], i, prefixes[pass], panel->gradient);
      add_number (out, "x1", panel->from.x, decimals);
      add_number (out, "y1", panel->from.y, decimals);
      add_number (out, "x2", panel->to.x, decimals);
      add_number (out, "y2", panel->to.y, decimals);
      g_string_append (out, "/>\n");
    }
}

static void
add_panels (GString *out, const ChiaroArtwork *artwork, ChiaroPass pass)
{
  for (guint i = 0; i < artwork->panels->len; i++)
    {
      const ChiaroPanel *panel = &g_array_index (artwork->panels, ChiaroPanel, i);
      const GArray      *stops = chiaro_panel_get_stops (artwork, panel);

      g_string_append (out, "<path");
      if (stops->len == 1)
        add_color (out, "fill", g_array_index (stops, ChiaroStop, 0).color, pass);
      else
        g_string_append_printf (out, " fill=\"url(#%s%u)\"", prefixes[pass], i);
      add_path (out, panel->path, CHIARO_PANEL_DECIMALS);
    }
}

/* One path with one gradient, which any editor can go on with. */
static GString *
end_with_sweep (GString *out, const ChiaroArtwork *artwork, ChiaroLabels labels)
{
  g_string_append (out, "<defs>\n");
  artwork->server->append_svg (out, artwork, "paint", CHIARO_PASS_BOTH);
  g_string_append (out, "</defs>\n<g inkscape:groupmode=\"layer\"");
  add_text (out, " inkscape:label=\"", labels.layer, "\"");
  g_string_append (out, ">\n");
  add_text (out, "<desc>", labels.paths, "</desc>\n");
  g_string_append (out, "<path fill=\"url(#paint)\"");
  add_text (out, " inkscape:label=\"", labels.paths, "\"");
  add_path (out, artwork->clip, CHIARO_CLIP_DECIMALS);

  return g_string_append (out, "</g>\n</svg>\n");
}

GString *
chiaro_artwork_to_svg (const ChiaroArtwork *artwork, ChiaroLabels labels)
{
  GString *out = g_string_new ("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
  gboolean is_opaque = chiaro_artwork_is_opaque (artwork);

  g_string_append_printf (out,
                          "<svg xmlns=\"http://www.w3.org/2000/svg\""
                          " xmlns:xlink=\"http://www.w3.org/1999/xlink\""
                          " xmlns:inkscape=\"http://www.inkscape.org/namespaces/inkscape\""
                          " width=\"%d\" height=\"%d\" viewBox=\"0 0 %d %d\">\n",
                          artwork->width, artwork->height, artwork->width, artwork->height);
  add_text (out, "<title>", labels.layer, "</title>\n");
  if (artwork->server)
    return end_with_sweep (out, artwork, labels);

  g_string_append (out, "<defs>\n<clipPath id=\"outline\">\n<path");
  add_text (out, " inkscape:label=\"", labels.paths, "\"");
  add_path (out, artwork->clip, CHIARO_CLIP_DECIMALS);
  g_string_append (out, "</clipPath>\n");
  add_gradients (out, artwork, CHIARO_PASS_COLOR);
  if (! is_opaque)
    {
      add_gradients (out, artwork, CHIARO_PASS_MASK);
      g_string_append_printf (out,
                              "<mask id=\"opacity\" maskUnits=\"userSpaceOnUse\" x=\"0\" y=\"0\""
                              " width=\"%d\" height=\"%d\">\n",
                              artwork->width, artwork->height);
      add_panels (out, artwork, CHIARO_PASS_MASK);
      g_string_append (out, "</mask>\n");
    }

  g_string_append (out, "</defs>\n<g inkscape:groupmode=\"layer\"");
  add_text (out, " inkscape:label=\"", labels.layer, "\"");

  /* Isolated, so that the clip's soft edge applies once, and not to each face. */
  g_string_append (out, ">\n<g clip-path=\"url(#outline)\">\n");
  add_text (out, "<desc>", labels.paths, "</desc>\n");
  g_string_append (out, is_opaque ? "<g style=\"isolation:isolate\">\n"
                                  : "<g mask=\"url(#opacity)\">\n");
  add_panels (out, artwork, CHIARO_PASS_COLOR);

  return g_string_append (out, "</g>\n</g>\n</g>\n</svg>\n");
}
