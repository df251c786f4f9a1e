/* Any picture falls into areas at some tolerance. It is flat art only if the pixels well inside
 * them have their areas' colors: a gradient's bands do not. */
#include "fit/flat-art.h"

#include "fit/strokes.h"
#include "trace/area-map.h"
#include "trace/flats.h"

/* Measured: this parts antialiased and JPEG copies of cartoons as it does clean ones. */
#define FLATTING ((ChiaroFlatting) { 0.04, 4 })

/* In levels, and as a share: an area is flat if so many of its inner pixels are so near its color.
 * Measured: a JPEG file of quality 90 passes, and a gradient over 6 levels does not. */
#define NEAR       1.5f
#define FLAT_SHARE 0.6

/* Chosen: of all inner pixels, so many may lie in areas that are not flat. */
#define SPECKS 0.002

/* Chosen: with a smaller share of inner pixels, a picture is all edges, as a photograph is. */
#define LEAST_INNER 0.5

/* Chosen: so many rows are looked at first, for neighbors that are alike. */
#define N_ROWS 32

typedef struct
{
  gint64 n_inner, n_near;
} Tally;

/* Spares a photograph the search for areas. */
static gboolean
has_runs (ChiaroBytes picture)
{
  gint64 n = 0, n_alike = 0;

  for (int y = 0; y < picture.grid.height; y += 1 + picture.grid.height / N_ROWS)
    for (int x = 1; x < picture.grid.width; x++, n++)
      {
        const guint8 *p = picture.pixels + 4 * ((gsize) y * picture.grid.width + x);

        n_alike += abs (p[0] - p[-4]) + abs (p[1] - p[-3]) + abs (p[2] - p[-2]) <= 1;
      }

  return (double) n_alike >= FLAT_SHARE * LEAST_INNER * (double) n;
}

static gboolean
is_inner (const ChiaroAreaMap *map, int x, int y)
{
  for (int i = 0; i < 9; i++)
    if (chiaro_area_map_has (map, x + i % 3 - 1, y + i / 3 - 1) &&
        chiaro_area_map_label (map, x + i % 3 - 1, y + i / 3 - 1) !=
            chiaro_area_map_label (map, x, y))
      return FALSE;

  return TRUE;
}

static gboolean
is_flat (const ChiaroAreaMap *map)
{
  g_autofree Tally *tallies = g_new0 (Tally, map->areas->len);
  gint64            n_inner = 0, n_rough = 0;

  for (int y = 0; y < map->height; y++)
    for (int x = 0; x < map->width; x++)
      if (is_inner (map, x, y))
        {
          gsize pixel = (gsize) y * map->width + x;
          int   label = map->labels[pixel], alpha = map->pixels[4 * pixel + 3];

          tallies[label].n_inner++;
          tallies[label].n_near +=
              label == CHIARO_OUTSIDE ||
              chiaro_colors_are_near (chiaro_area_map_color (map, pixel),
                                      chiaro_area_map_get (map, label)->color, NEAR);
          n_rough +=
              abs (alpha - (label == CHIARO_OUTSIDE ? 0 : map->full)) > 255 * FLATTING.tolerance;
        }

  for (guint i = 0; i < map->areas->len; i++)
    {
      n_inner += tallies[i].n_inner;
      if ((double) tallies[i].n_near < FLAT_SHARE * (double) tallies[i].n_inner)
        n_rough += tallies[i].n_inner;
    }

  return (double) n_inner >= LEAST_INNER * map->width * map->height &&
         (double) n_rough <= SPECKS * (double) n_inner;
}

GPtrArray *
chiaro_trace_flat_art (ChiaroBytes picture, int most_anchors)
{
  ChiaroRect                rect = { 0, 0, picture.grid.width, picture.grid.height };
  g_autoptr (ChiaroAreaMap) map =
      has_runs (picture)
          ? chiaro_area_map_new (picture.pixels, rect.width, rect.height, FLATTING, NULL)
          : NULL;
  g_autoptr (GPtrArray) shapes =
      map && is_flat (map) ? chiaro_area_map_make_shapes (map, rect, FLATTING.tolerance, NULL)
                           : NULL;

  for (guint i = 0; shapes && i < shapes->len; i++)
    {
      ChiaroShape *shape = shapes->pdata[i];

      for (gsize k = 0; k < chiaro_shape_count_anchors (shape); k++)
        {
          ChiaroColor color = *chiaro_shape_get_color (shape, k);

          color.a = map->full / 255.0;
          chiaro_shape_set_color (shape, k, &color);
        }
      chiaro_shape_transform (shape, chiaro_grid_to_scene (picture.grid));
      chiaro_shape_round (shape);
      most_anchors -= (int) chiaro_shape_count_anchors (shape);
    }

  return shapes && shapes->len > 0 && most_anchors >= 0 ? g_steal_pointer (&shapes) : NULL;
}
