/* Alpha is held exactly, in tiles. An even tile is one number, so a crisp shape takes memory only
 * along its edges. */
#include "geometry/matte.h"

#define TILE CHIARO_MATTE_BAND

/* In px. Chosen: the rounding in a transform that has been done and undone. */
#define GRID_SLACK 1e-6

/* In px. Derived: an antialiased edge is up to 0.7 px wide by the measure of `haze`, and about 1.2
 * once it has been resampled. */
#define CRISP_WIDTH 1.5

typedef struct
{
  float   value; /* unless it has one of these: */
  guint8 *bytes;
  float  *floats;
} Tile;

struct ChiaroMatteTiles
{
  int    width, height, n_columns, n_rows;
  Tile  *all;
  double haze, contrast; /* the sums of 4 a (1 - a), and of the steps between neighbors */
};

static void
clear_tiles (gpointer data)
{
  ChiaroMatteTiles *tiles = data;

  for (gsize i = 0; i < (gsize) tiles->n_columns * tiles->n_rows; i++)
    {
      g_free (tiles->all[i].bytes);
      g_free (tiles->all[i].floats);
    }
  g_free (tiles->all);
}

ChiaroMatte *
chiaro_matte_new (ChiaroRect rect, gboolean of_selection)
{
  static int        n_made;
  ChiaroMatteTiles *tiles = g_atomic_rc_box_new0 (ChiaroMatteTiles);
  ChiaroMatte       matte = { .tiles = tiles,
                              .serial = g_atomic_int_add (&n_made, 1),
                              .transform = chiaro_matrix_translation ((ChiaroPoint) { rect.x, rect.y }),
                              .box = CHIARO_BOX_EMPTY,
                              .of_selection = of_selection,
                              .size = MAX (rect.width, rect.height) };

  tiles->width = rect.width;
  tiles->height = rect.height;
  tiles->n_columns = (rect.width + TILE - 1) / TILE;
  tiles->n_rows = (rect.height + TILE - 1) / TILE;
  tiles->all = g_new0 (Tile, (gsize) tiles->n_columns * tiles->n_rows);

  return g_memdup2 (&matte, sizeof matte);
}

ChiaroMatte *
chiaro_matte_copy (const ChiaroMatte *matte)
{
  if (matte)
    g_atomic_rc_box_acquire (matte->tiles);
  return g_memdup2 (matte, sizeof *matte);
}

void
chiaro_matte_free (ChiaroMatte *matte)
{
  if (matte)
    g_atomic_rc_box_release_full (matte->tiles, clear_tiles);
  g_free (matte);
}

static gboolean
is_even (const float *alpha, gsize stride, ChiaroRect rect)
{
  int n_others = 0;

  for (int y = 0; y < rect.height && n_others == 0; y++)
    for (int x = 0; x < rect.width; x++)
      n_others += alpha[y * stride + x] != alpha[0];

  return n_others == 0;
}

/* `alpha` starts at the corner of `rect`. */
static void
fill_tile (ChiaroMatte *matte, Tile *tile, const float *alpha, ChiaroRect rect)
{
  ChiaroMatteTiles *tiles = matte->tiles;
  gssize            stride = tiles->width;
  float             floats[TILE * TILE] = { 0 };
  guint8            bytes[TILE * TILE] = { 0 };
  gboolean          fits_bytes = TRUE;

  for (int y = 0; y < rect.height; y++)
    for (int x = 0; x < rect.width; x++)
      {
        const float *at = alpha + y * stride + x;
        int          i = y * TILE + x;

        floats[i] = *at;
        bytes[i] = (guint8) (*at * 255 + 0.5f);
        fits_bytes &= (float) bytes[i] / 255 == *at;
        tiles->haze += 4 * *at * (1 - *at);
        tiles->contrast +=
            fabsf (*at - (rect.x + x > 0 ? at[-1] : 0)) + (y > 0 ? fabsf (*at - at[-stride]) : 0);
        if (*at > 0)
          matte->box = chiaro_box_union (
              matte->box, chiaro_rect_to_box ((ChiaroRect) { rect.x + x, rect.y + y, 1, 1 }));
      }

  if (fits_bytes)
    tile->bytes = g_memdup2 (bytes, sizeof bytes);
  else
    tile->floats = g_memdup2 (floats, sizeof floats);
}

void
chiaro_matte_add_band (ChiaroMatte *matte, int y, const float *alpha)
{
  ChiaroMatteTiles *tiles = matte->tiles;
  Tile             *tile = tiles->all + (gsize) (y / TILE) * tiles->n_columns;

  for (int x = 0; x < tiles->width; x += TILE, tile++)
    {
      ChiaroRect rect = { x, y, MIN (TILE, tiles->width - x), MIN (TILE, tiles->height - y) };

      if (! is_even (alpha + x, tiles->width, rect))
        {
          fill_tile (matte, tile, alpha + x, rect);
          continue;
        }

      tile->value = alpha[x];
      tiles->haze += 4.0 * tile->value * (1 - tile->value) * rect.width * rect.height;
      if (tile->value > 0)
        matte->box = chiaro_box_union (matte->box, chiaro_rect_to_box (rect));
    }
}

float
chiaro_matte_get (const ChiaroMatte *matte, int x, int y)
{
  const ChiaroMatteTiles *tiles = matte->tiles;
  const Tile             *tile;
  int                     i = y % TILE * TILE + x % TILE;

  if (x < 0 || y < 0 || x >= tiles->width || y >= tiles->height)
    return 0;

  tile = tiles->all + (gsize) (y / TILE) * tiles->n_columns + x / TILE;
  if (tile->bytes)
    return (float) tile->bytes[i] / 255;
  return tile->floats ? tile->floats[i] : tile->value;
}

gboolean
chiaro_matte_is_soft (const ChiaroMatte *matte)
{
  return matte->tiles->haze > CRISP_WIDTH * matte->tiles->contrast;
}

gboolean
chiaro_matrix_keeps_pixels (ChiaroMatrix matrix)
{
  double members[] = { matrix.xx, matrix.yx, matrix.xy, matrix.yy, matrix.x0, matrix.y0 };

  for (gsize i = 0; i < G_N_ELEMENTS (members); i++)
    if (! (fabs (members[i] - round (members[i])) < GRID_SLACK))
      return FALSE;

  return round (fabs (matrix.xx) + fabs (matrix.xy)) == 1 &&
         round (fabs (matrix.yx) + fabs (matrix.yy)) == 1;
}
