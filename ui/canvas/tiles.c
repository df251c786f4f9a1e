#include "ui/canvas/tiles.h"

/* A tile's side, in its own pixels. */
#define SIZE 512

/* Past this many, 256 MB, all are dropped. */
#define MAX_TILES 256

#define READING_TIME (12 * G_TIME_SPAN_MILLISECOND)

struct ChiaroTiles
{
  ChiaroHost *host;
  GHashTable *surfaces; /* by level, column and row */
};

ChiaroTiles *
chiaro_tiles_new (ChiaroHost *host)
{
  ChiaroTiles *tiles = g_new (ChiaroTiles, 1);

  *tiles = (ChiaroTiles) { host, g_hash_table_new_full (NULL, NULL, NULL,
                                                        (GDestroyNotify) cairo_surface_destroy) };
  return tiles;
}

void
chiaro_tiles_free (ChiaroTiles *tiles)
{
  g_hash_table_unref (tiles->surfaces);
  g_free (tiles);
}

/* Of those that cover the view, unless the `deadline` for reading them passes. */
static gboolean
paint_level (ChiaroTiles *self, cairo_t *cr, ChiaroView view, int level, gint64 deadline)
{
  int    side = SIZE << level, n_missing = 0;
  double shown = side * view.scale;

  for (int row = (int) (view.rect.y / shown);
       row * shown < view.rect.y + view.rect.height && row * side < self->host->height; row++)
    for (int column = (int) (view.rect.x / shown);
         column * shown < view.rect.x + view.rect.width && column * side < self->host->width;
         column++)
      {
        gpointer         key = GINT_TO_POINTER (level << 24 | row << 12 | column);
        ChiaroRect       area = { column * side, row * side,
                                  MIN (side, self->host->width - column * side),
                                  MIN (side, self->host->height - row * side) };
        cairo_surface_t *tile;

        if (! g_hash_table_contains (self->surfaces, key) && g_get_monotonic_time () < deadline)
          g_hash_table_insert (self->surfaces, key,
                               self->host->read_backdrop (self->host, area, level));
        n_missing += ! g_hash_table_lookup_extended (self->surfaces, key, NULL, (gpointer *) &tile);
        if (! g_hash_table_lookup (self->surfaces, key))
          continue;

        cairo_save (cr);
        cairo_translate (cr, area.x * view.scale - view.rect.x, area.y * view.scale - view.rect.y);
        cairo_rectangle (cr, 0, 0, shown, shown);
        cairo_clip (cr);
        cairo_scale (cr, area.width * view.scale / cairo_image_surface_get_width (tile),
                     area.height * view.scale / cairo_image_surface_get_height (tile));
        cairo_set_source_surface (cr, tile, 0, 0);
        cairo_pattern_set_extend (cairo_get_source (cr), CAIRO_EXTEND_PAD);
        cairo_pattern_set_filter (cairo_get_source (cr), level == 0 && view.scale >= 1
                                                             ? CAIRO_FILTER_NEAREST
                                                             : CAIRO_FILTER_BILINEAR);
        cairo_paint (cr);
        cairo_restore (cr);
      }

  return n_missing == 0;
}

cairo_surface_t *
chiaro_tiles_paint (ChiaroTiles *tiles, ChiaroView view, gboolean *is_complete)
{
  cairo_surface_t *surface =
      cairo_image_surface_create (CAIRO_FORMAT_ARGB32, view.rect.width, view.rect.height);
  cairo_t *cr = cairo_create (surface);
  int      top = (int) g_bit_storage ((MAX (tiles->host->width, tiles->host->height) - 1) / SIZE);
  int      level = (int) CLAMP (floor (-log2 (view.scale)), 0, top);

  if (g_hash_table_size (tiles->surfaces) > MAX_TILES)
    g_hash_table_remove_all (tiles->surfaces);

  cairo_set_operator (cr, CAIRO_OPERATOR_SOURCE);
  cairo_set_antialias (cr, CAIRO_ANTIALIAS_NONE);
  *is_complete = paint_level (tiles, cr, view, level, g_get_monotonic_time () + READING_TIME);
  if (! *is_complete)
    {
      paint_level (tiles, cr, view, top, G_MAXINT64);
      paint_level (tiles, cr, view, level, 0);
    }
  cairo_destroy (cr);
  cairo_surface_flush (surface);

  return surface;
}
