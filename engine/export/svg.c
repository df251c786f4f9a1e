/* SVG 1.1, with the blend modes of CSS. Each face has a gradient of its own, which takes its stops
 * from a shared one.
 *
 * Not all viewers know masks of alpha. So what clips another object is drawn once more, in white,
 * as a mask of luminance.
 */
#include "export/formats.h"
#include "export/svg-effects.h"
#include "io/text.h"
#include "scene/parameter.h"

/* Chosen: a thousandth of a pixel, at 1,000 of them in an inch. */
#define INCH_DECIMALS 6

typedef struct
{
  GString    *defs;
  GHashTable *ids; /* those that `defs` has */
  gboolean    is_list;
  const char *paths; /* the label of the only outline, or NULL */
} Writer;

/* The letter in ids for each ChiaroPass. */
static const char *const pass_letters[] = { "c", "m" };

static void add_layers (Writer *self, GString *out, const GArray *layers);

static char *
make_id (const Writer *self, const ChiaroArtwork *artwork, const char *name)
{
  return self->is_list ? g_strdup_printf ("a%d-%s", artwork->number, name) : g_strdup (name);
}

/* TRUE only the first time for an id, when the caller is to define it. */
static gboolean
claim_id (Writer *self, const char *id)
{
  return g_hash_table_add (self->ids, g_strdup (id));
}

void
chiaro_svg_add_number (GString *out, const char *name, double value, int decimals)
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

void
chiaro_svg_add_color (GString *out, const char *name, ChiaroLanes color, ChiaroPass pass)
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
      chiaro_append_numbers (out, (const double *) step->points, chiaro_step_count_numbers (step),
                             decimals);
    }
  g_string_append (out, "\"/>\n");
}

static void
add_gradients (GString *out, const ChiaroArtwork *artwork, const char *prefix, ChiaroPass pass)
{
  for (guint i = 0; i < artwork->gradients->len; i++)
    {
      const GArray *stops = artwork->gradients->pdata[i];

      if (stops->len == 1)
        continue;

      g_string_append_printf (out, "<linearGradient id=\"%ss%u\">\n", prefix, i);
      for (guint k = 0; k < stops->len; k++)
        {
          g_string_append (out, "<stop");
          chiaro_svg_add_number (out, "offset", g_array_index (stops, ChiaroStop, k).offset, 6);
          chiaro_svg_add_color (out, "stop-color", g_array_index (stops, ChiaroStop, k).color,
                                pass);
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
          prefix, i, prefix, panel->gradient);
      chiaro_svg_add_number (out, "x1", panel->from.x, decimals);
      chiaro_svg_add_number (out, "y1", panel->from.y, decimals);
      chiaro_svg_add_number (out, "x2", panel->to.x, decimals);
      chiaro_svg_add_number (out, "y2", panel->to.y, decimals);
      g_string_append (out, "/>\n");
    }
}

/* An image or a blur, which has its own alpha. In a mask it is white. */
static void
add_effect (Writer *self, GString *out, const ChiaroArtwork *artwork, ChiaroPass pass)
{
  g_autofree char   *id = make_id (self, artwork, pass_letters[pass]);
  g_autoptr (GArray) page = chiaro_path_from_box (chiaro_artwork_get_reach (artwork));

  if (artwork->image && ! artwork->image->is_tile)
    {
      chiaro_svg_add_image (out, artwork->image, id, pass);
      return;
    }

  if (claim_id (self, id))
    {
      if (artwork->blur)
        chiaro_svg_add_filter (self->defs, artwork->blur, id, pass);
      else
        chiaro_svg_add_image (self->defs, artwork->image, id, pass);
    }
  g_string_append_printf (out, "<path %s=\"url(#%s)\"", artwork->blur ? "filter" : "fill", id);
  add_path (out, artwork->blur ? artwork->blur->path : page, CHIARO_CLIP_DECIMALS);
}

static void
add_panels (Writer *self, GString *out, const ChiaroArtwork *artwork, ChiaroPass pass)
{
  g_autofree char *prefix = make_id (self, artwork, pass_letters[pass]);

  if (artwork->image || artwork->blur)
    {
      add_effect (self, out, artwork, pass);
      return;
    }

  if (claim_id (self, prefix))
    {
      if (artwork->server)
        artwork->server->append_svg (self->defs, artwork, prefix, pass);
      else
        add_gradients (self->defs, artwork, prefix, pass);
    }

  if (artwork->server)
    {
      g_autoptr (GArray) page = chiaro_path_from_box (chiaro_artwork_get_reach (artwork));

      g_string_append_printf (out, "<path fill=\"url(#%s)\"", prefix);
      add_path (out, page, CHIARO_PANEL_DECIMALS);
    }

  for (guint i = 0; i < artwork->panels->len; i++)
    {
      const ChiaroPanel *panel = &g_array_index (artwork->panels, ChiaroPanel, i);
      const GArray      *stops = chiaro_panel_get_stops (artwork, panel);

      g_string_append (out, "<path");
      if (stops->len == 1)
        chiaro_svg_add_color (out, "fill", g_array_index (stops, ChiaroStop, 0).color, pass);
      else
        g_string_append_printf (out, " fill=\"url(#%s%u)\"", prefix, i);
      add_path (out, panel->path, CHIARO_PANEL_DECIMALS);
    }
}

static void
define_mask (Writer *self, const ChiaroArtwork *artwork, const char *id, const GString *content)
{
  g_string_append_printf (self->defs,
                          "<mask id=\"%s\" maskUnits=\"userSpaceOnUse\" x=\"0\" y=\"0\""
                          " width=\"%d\" height=\"%d\">\n%s</mask>\n",
                          id, artwork->width, artwork->height, content->str);
}

/* Adds the attribute that gives an element the alpha of the artwork's panels. */
static void
add_panels_alpha (Writer *self, GString *out, const ChiaroArtwork *artwork)
{
  g_autofree char *id = make_id (self, artwork, "opacity");

  if (claim_id (self, id))
    {
      g_autoptr (GString) content = g_string_new (NULL);

      add_panels (self, content, artwork, CHIARO_PASS_MASK);
      define_mask (self, artwork, id, content);
    }
  g_string_append_printf (out, " mask=\"url(#%s)\"", id);
}

static void add_opacity_and_mask (Writer *self, GString *out, const ChiaroArtworkLayer *layer);

/* The artwork in white, with its alpha. */
static void
add_silhouette (Writer *self, GString *out, const ChiaroArtwork *artwork)
{
  for (guint i = 0; artwork->layers && i < artwork->layers->len; i++)
    {
      const ChiaroArtworkLayer *layer = &g_array_index (artwork->layers, ChiaroArtworkLayer, i);

      g_string_append (out, "<g");
      add_opacity_and_mask (self, out, layer);
      g_string_append (out, ">\n");
      add_silhouette (self, out, layer->artwork);
      g_string_append (out, "</g>\n");
    }
  if (artwork->layers)
    return;

  g_string_append (out, "<path fill=\"#ffffff\"");
  if (chiaro_artwork_has_alpha (artwork))
    add_panels_alpha (self, out, artwork);
  add_path (out, artwork->clip, CHIARO_CLIP_DECIMALS);
}

static void
add_opacity_and_mask (Writer *self, GString *out, const ChiaroArtworkLayer *layer)
{
  g_autofree char *id = layer->mask ? make_id (self, layer->mask, "alpha") : NULL;

  if (id && claim_id (self, id))
    {
      g_autoptr (GString) content = g_string_new (NULL);

      add_silhouette (self, content, layer->mask);
      define_mask (self, layer->mask, id, content);
    }

  if (layer->opacity < 1)
    chiaro_svg_add_number (out, "opacity", layer->opacity, CHIARO_OPACITY_DECIMALS);
  if (id)
    g_string_append_printf (out, " mask=\"url(#%s)\"", id);
}

/* One path with one color or gradient, which any editor can go on with. */
static void
add_filled_path (Writer *self, GString *out, const ChiaroArtwork *artwork)
{
  g_autofree char *id = make_id (self, artwork, "paint");

  add_text (out, "<desc>", self->paths, "</desc>\n");
  g_string_append (out, "<path");
  if (artwork->server)
    {
      if (claim_id (self, id))
        artwork->server->append_svg (self->defs, artwork, id, CHIARO_PASS_BOTH);
      g_string_append_printf (out, " fill=\"url(#%s)\"", id);
    }
  else
    {
      ChiaroLanes color = chiaro_artwork_get_flat_color (artwork);

      chiaro_svg_add_color (out, "fill", color, CHIARO_PASS_COLOR);
      if (chiaro_artwork_has_alpha (artwork))
        chiaro_svg_add_number (out, "fill-opacity", color[3], CHIARO_OPACITY_DECIMALS);
    }
  add_text (out, " inkscape:label=\"", self->paths, "\"");
  add_path (out, artwork->clip, CHIARO_CLIP_DECIMALS);
}

/* The panels are isolated, so that the clip's soft edge applies once, and not to each of them. */
static void
add_clipped_panels (Writer *self, GString *out, const ChiaroArtwork *artwork, const GArray *atop)
{
  g_autofree char    *id = make_id (self, artwork, "outline");
  g_autoptr (GString) panels = g_string_new (NULL);
  gboolean has_alpha = chiaro_artwork_has_alpha (artwork) && ! artwork->image && ! artwork->blur;

  if (claim_id (self, id))
    {
      g_string_append_printf (self->defs, "<clipPath id=\"%s\">\n<path", id);
      add_text (self->defs, " inkscape:label=\"", self->paths, "\"");
      add_path (self->defs, artwork->clip, CHIARO_CLIP_DECIMALS);
      g_string_append (self->defs, "</clipPath>\n");
    }
  add_panels (self, panels, artwork, CHIARO_PASS_COLOR);
  add_layers (self, panels, atop);

  g_string_append_printf (out, "<g clip-path=\"url(#%s)\">\n", id);
  add_text (out, "<desc>", self->paths, "</desc>\n");
  g_string_append (out, "<g");
  if (has_alpha)
    add_panels_alpha (self, out, artwork);
  if (! has_alpha || atop)
    g_string_append (out, " style=\"isolation:isolate\"");
  g_string_append_printf (out, ">\n%s</g>\n</g>\n", panels->str);
}

/* Ends the start tag of a `g` element, and adds the rest of it. */
static void
finish_group (Writer *self, GString *out, const ChiaroArtworkLayer *layer)
{
  const ChiaroArtwork *artwork = layer->artwork;

  add_text (out, " inkscape:label=\"", layer->label, "\"");
  add_opacity_and_mask (self, out, layer);
  if (layer->blend_mode != CHIARO_BLEND_MODE_NORMAL)
    g_string_append_printf (
        out, " style=\"isolation:isolate;mix-blend-mode:%s\"",
        chiaro_options_find_name (
            chiaro_parameters_find (chiaro_compositing_parameters, "blend-mode")->choices,
            layer->blend_mode));
  else if (artwork->layers)
    g_string_append (out, " style=\"isolation:isolate\"");
  g_string_append (out, ">\n");

  if (artwork->layers)
    add_layers (self, out, artwork->layers);
  else if (artwork->blur && ! artwork->blur->is_clipped)
    add_effect (self, out, artwork, CHIARO_PASS_COLOR);
  else if ((artwork->server || artwork->is_flat) && ! layer->atop)
    add_filled_path (self, out, artwork);
  else
    add_clipped_panels (self, out, artwork, layer->atop);
  g_string_append (out, "</g>\n");
}

static void
add_layers (Writer *self, GString *out, const GArray *layers)
{
  for (guint i = 0; layers && i < layers->len; i++)
    finish_group (self, g_string_append (out, "<g"),
                  &g_array_index (layers, ChiaroArtworkLayer, i));
}

/* Viewers round a page up to whole pixels, so the least excess would add one. */
static double
round_down (double inches)
{
  double steps = pow (10, INCH_DECIMALS);

  return MAX (floor (inches * steps * (1 + FLT_EPSILON / steps)), 1) / steps;
}

/* Ends the start tag of the `svg` element. */
static void
add_size (GString *out, const ChiaroArtwork *artwork, ChiaroPage page)
{
  const char *unit = page.width > 0 ? "in" : "";

  chiaro_append_number (g_string_append (out, " width=\""),
                        page.width > 0 ? round_down (page.width) : artwork->width, INCH_DECIMALS);
  g_string_append_printf (out, "%s\" height=\"", unit);
  chiaro_append_number (out, page.width > 0 ? round_down (page.height) : artwork->height,
                        INCH_DECIMALS);
  g_string_append_printf (out, "%s\" viewBox=\"0 0 %d %d\"%s>\n", unit, artwork->width,
                          artwork->height, page.width > 0 ? " preserveAspectRatio=\"none\"" : "");
}

GString *
chiaro_artwork_to_svg (const ChiaroArtwork *artwork, ChiaroPage page)
{
  GString               *out = g_string_new ("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
  g_autoptr (GString)    body = g_string_new ("<g inkscape:groupmode=\"layer\"");
  g_autoptr (GHashTable) ids = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  Writer self = { out, ids, artwork->layers != NULL, artwork->layers ? NULL : page.paths };

  g_string_append (out, "<svg xmlns=\"http://www.w3.org/2000/svg\""
                        " xmlns:xlink=\"http://www.w3.org/1999/xlink\""
                        " xmlns:inkscape=\"http://www.inkscape.org/namespaces/inkscape\"");
  add_size (out, artwork, page);
  add_text (out, "<title>", page.layer, "</title>\n");
  add_text (out, "<desc>", self.is_list ? page.paths : NULL, "</desc>\n");
  g_string_append (out, "<defs>\n");
  finish_group (&self, body,
                &(ChiaroArtworkLayer) { artwork, .opacity = 1, .label = (char *) page.layer });

  return g_string_append (g_string_append (g_string_append (out, "</defs>\n"), body->str),
                          "</svg>\n");
}
