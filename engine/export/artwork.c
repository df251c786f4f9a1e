#include "export/artwork.h"

/* Derived: an alpha above this is 255 in eight bits. */
#define OPAQUE (254.5f / 255)

/* Of a gradient's ends, for a panel no wider than the gradient is long. Chosen. */
#define LEAST_DECIMALS 3.5
#define MOST_DECIMALS  9

/* In px, round what an artwork shows. Derived: a pixel's diagonal at 10%. */
#define BOX_MARGIN 16

static void
clear_panel (gpointer data)
{
  ChiaroPanel *panel = data;

  g_clear_pointer (&panel->path, g_array_unref);
  g_clear_pointer (&panel->vertices, g_array_unref);
}

ChiaroArtwork *
chiaro_artwork_new (int width, int height)
{
  ChiaroArtwork *artwork = g_new (ChiaroArtwork, 1);

  *artwork = (ChiaroArtwork) {
    .width = width,
    .height = height,
    .box = { -1, -1, width + 1, height + 1 },
    .panels = g_array_new (FALSE, TRUE, sizeof (ChiaroPanel)),
    .gradients = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref),
  };
  g_array_set_clear_func (artwork->panels, clear_panel);

  return artwork;
}

void
chiaro_artwork_free (ChiaroArtwork *artwork)
{
  g_clear_pointer (&artwork->clip, g_array_unref);
  g_array_unref (artwork->panels);
  g_ptr_array_unref (artwork->gradients);
  g_free (artwork->server);
  g_free (artwork->image);
  if (artwork->blur)
    g_clear_pointer (&artwork->blur->path, g_array_unref);
  g_free (artwork->blur);
  g_clear_pointer (&artwork->layers, g_array_unref);
  g_free (artwork);
}

static void
clear_layer (gpointer data)
{
  ChiaroArtworkLayer *layer = data;

  g_free (layer->label);
  g_clear_pointer (&layer->atop, g_array_unref);
}

GArray *
chiaro_artwork_layers_new (void)
{
  GArray *layers = g_array_new (FALSE, FALSE, sizeof (ChiaroArtworkLayer));

  g_array_set_clear_func (layers, clear_layer);
  return layers;
}

void
chiaro_artworks_add (GPtrArray *artworks, ChiaroArtwork *artwork)
{
  artwork->number = (int) artworks->len;
  g_ptr_array_add (artworks, artwork);
}

void
chiaro_artwork_fit_box (ChiaroArtwork *artwork, ChiaroBox bounds)
{
  ChiaroBox box = chiaro_box_intersect (chiaro_box_grow (bounds, BOX_MARGIN), artwork->box);

  artwork->box = (ChiaroBox) { floor (box.x0), floor (box.y0), ceil (box.x1), ceil (box.y1) };
}

GArray *
chiaro_path_from_box (ChiaroBox box)
{
  ChiaroStep steps[] = { { 'M', { { box.x0, box.y0 } } },
                         { 'L', { { box.x1, box.y0 } } },
                         { 'L', { { box.x1, box.y1 } } },
                         { 'L', { { box.x0, box.y1 } } },
                         { .verb = 'Z' } };

  return g_array_append_vals (g_array_new (FALSE, FALSE, sizeof *steps), steps,
                              G_N_ELEMENTS (steps));
}

ChiaroPanel
chiaro_artwork_make_rectangle (ChiaroArtwork *artwork, ChiaroBox box, ChiaroLanes color)
{
  ChiaroStop stop = { color, 0 };

  g_ptr_array_add (artwork->gradients,
                   g_array_append_val (g_array_new (FALSE, FALSE, sizeof stop), stop));

  return (ChiaroPanel) { .path = chiaro_path_from_box (box),
                         .gradient = (int) artwork->gradients->len - 1 };
}

void
chiaro_artwork_drop_empty_panels (ChiaroArtwork *artwork)
{
  ChiaroPanel *panels = (ChiaroPanel *) artwork->panels->data;
  guint        n_kept = 0;

  for (guint i = 0; i < artwork->panels->len; i++)
    if (panels[i].path->len > 0)
      {
        ChiaroPanel kept = panels[i];

        panels[i] = panels[n_kept];
        panels[n_kept++] = kept;
      }
  g_array_set_size (artwork->panels, n_kept);
}

gboolean
chiaro_artwork_is_opaque (const ChiaroArtwork *artwork)
{
  if (artwork->image || artwork->blur)
    return FALSE;

  for (guint i = 0; i < artwork->gradients->len; i++)
    {
      const GArray *stops = artwork->gradients->pdata[i];

      for (guint k = 0; k < stops->len; k++)
        if (g_array_index (stops, ChiaroStop, k).color[3] < OPAQUE)
          return FALSE;
    }

  for (guint i = 0; i < artwork->panels->len; i++)
    {
      const GArray *vertices = g_array_index (artwork->panels, ChiaroPanel, i).vertices;

      for (guint k = 0; vertices && k < vertices->len; k++)
        if (g_array_index (vertices, ChiaroVertex, k).color[3] < OPAQUE)
          return FALSE;
    }

  return TRUE;
}

ChiaroLanes
chiaro_color_straighten (ChiaroLanes premultiplied)
{
  float       alpha = premultiplied[3];
  ChiaroLanes color = premultiplied * (alpha > FLT_MIN ? 1 / alpha : 0);

  color[3] = alpha;
  return chiaro_lanes_clamp (color, chiaro_lanes (0), chiaro_lanes (1));
}

ChiaroLanes
chiaro_color_clamp_to_lanes (ChiaroColor color)
{
  return chiaro_lanes_clamp (
      (ChiaroLanes) { (float) color.r, (float) color.g, (float) color.b, (float) color.a },
      chiaro_lanes (0), chiaro_lanes (1));
}

float
chiaro_colors_differ (ChiaroLanes a, ChiaroLanes b)
{
  ChiaroLanes gap = chiaro_lanes_abs (a * a[3] - b * b[3]);

  return MAX (MAX (gap[0], gap[1]), MAX (gap[2], fabsf (a[3] - b[3])));
}

char *
chiaro_make_label (const char *text)
{
  g_autofree char *valid = text && *text ? g_utf8_make_valid (text, -1) : NULL;
  GString         *label = valid ? g_string_new (NULL) : NULL;

  for (const char *next = valid; next && *next; next = g_utf8_next_char (next))
    {
      gunichar c = g_utf8_get_char (next);

      g_string_append_unichar (label,
                               g_unichar_iscntrl (c) || c == 0xfffe || c == 0xffff ? ' ' : c);
    }

  return label ? g_string_free (label, FALSE) : NULL;
}

int
chiaro_panel_count_decimals (const ChiaroPanel *panel)
{
  double length = chiaro_point_distance (panel->from, panel->to), reach = length;

  for (guint i = 0; i < panel->path->len; i++)
    {
      const ChiaroStep *step = &g_array_index (panel->path, ChiaroStep, i);

      if (step->verb != 'Z')
        reach = fmax (reach, chiaro_point_distance (step->points[0], panel->from));
    }

  return (int) fmin (LEAST_DECIMALS + log10 (reach / length), MOST_DECIMALS);
}

gboolean
chiaro_fail_off_page (GError **error)
{
  return chiaro_fail (error, CHIARO_ERROR_EMPTY,
                      _ ("There is nothing to export: the picture lies outside the canvas."));
}

gboolean
chiaro_fail_to_join (GError **error)
{
  return chiaro_fail (error, CHIARO_ERROR_FAILED,
                      _ ("The parts of the picture could not be joined."));
}
