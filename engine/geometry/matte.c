/* Alpha is held exactly, in tiles. An even tile is one number, so a crisp shape takes memory only
 * along its edges.
 *
 * A matte belongs to one outline, which is known by its area and first moments. Adding a node or
 * an open stroke leaves those alone, while moving a node does not. */
#include "geometry/matte.h"

#include "geometry/bezier.h"

#define TILE CHIARO_MATTE_BAND

/* In px². Chosen: far above rounding, and far below a node that is nudged by a pixel. */
#define MOMENT_SLACK 0.02

/* In px. Chosen: the rounding in a transform that has been done and undone. */
#define GRID_SLACK 1e-6

/* In px. Derived: an antialiased edge is up to 0.7 px wide by the measure of `haze`, and about 1.2
 * once it has been resampled. */
#define CRISP_WIDTH 1.5

/* Places on each segment of an open stroke that are looked at. */
#define N_PROBES 16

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
                              .of_selection = of_selection };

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

/* Adds the area and the first moments of the sector from the origin. Five points of Gauss's rule
 * are exact for them. */
static void
add_sector (const ChiaroBezier *bezier, double moments[3])
{
  static const double places[] = { 0.046910077030668, 0.230765344947158, 0.5, 0.769234655052842,
                                   0.953089922969332 };
  static const double weights[] = { 0.118463442528095, 0.239314335249683, 0.284444444444444,
                                    0.239314335249683, 0.118463442528095 };

  for (gsize i = 0; i < G_N_ELEMENTS (places); i++)
    {
      ChiaroPoint p[4], at;
      double      area;

      memcpy (p, bezier->p, sizeof p);
      for (int n = 3; n > 1; n--)
        for (int k = 0; k < n; k++)
          p[k] = chiaro_point_mix (p[k], p[k + 1], places[i]);
      at = chiaro_point_mix (p[0], p[1], places[i]);
      area = 1.5 * weights[i] * chiaro_point_cross (at, chiaro_point_sub (p[1], p[0]));
      moments[0] += area;
      moments[1] += area * at.x * 2 / 3;
      moments[2] += area * at.y * 2 / 3;
    }
}

static ChiaroBezier
get_segment (const ChiaroStroke *stroke, gsize i, const ChiaroMatrix *matrix)
{
  ChiaroAnchor from = chiaro_anchor_transform (stroke->anchors[i], matrix);
  ChiaroAnchor to = chiaro_anchor_transform (stroke->anchors[(i + 1) % stroke->n_anchors], matrix);

  return chiaro_bezier_between (&from, &to);
}

/* Of the closed strokes, whichever way each runs, in the matte's pixels. The first moments are
 * divided by its size. */
static void
measure_moments (const ChiaroShape *shape, double moments[3])
{
  ChiaroMatrix inverse = chiaro_matrix_invert (shape->matte->transform);
  double       size = MAX (shape->matte->tiles->width, shape->matte->tiles->height);

  moments[0] = moments[1] = moments[2] = 0;
  for (guint s = 0; s < shape->strokes->len; s++)
    {
      const ChiaroStroke *stroke = &g_array_index (shape->strokes, ChiaroStroke, s);
      double              own[3] = { 0 };

      for (gsize i = 0; stroke->closed && i < stroke->n_anchors; i++)
        {
          ChiaroBezier bezier = get_segment (stroke, i, &inverse);

          add_sector (&bezier, own);
        }
      for (int k = 0; k < 3; k++)
        moments[k] += copysign (1, own[0]) * own[k] / (k > 0 ? size : 1);
    }
}

static gboolean
touches (const ChiaroStroke *stroke, const ChiaroMatte *matte)
{
  ChiaroMatrix inverse = chiaro_matrix_invert (matte->transform);

  for (gsize i = 0; i + 1 < stroke->n_anchors; i++)
    {
      ChiaroBezier bezier = get_segment (stroke, i, &inverse);

      for (int k = 0; k <= N_PROBES; k++)
        {
          ChiaroPoint p = chiaro_bezier_at (&bezier, (double) k / N_PROBES);

          if (chiaro_box_contains (matte->box, p) &&
              chiaro_matte_get (matte, (int) p.x, (int) p.y) > 0)
            return TRUE;
        }
    }

  return stroke->n_anchors == 1;
}

void
chiaro_shape_take_matte (ChiaroShape *shape, ChiaroMatte *matte)
{
  chiaro_matte_free (shape->matte);
  shape->matte = matte;
  if (matte)
    measure_moments (shape, matte->moments);
}

const ChiaroMatte *
chiaro_shape_get_matte (const ChiaroShape *shape)
{
  double moments[3];

  if (! shape->matte || shape->has_clip || ! (shape->matte->box.x0 < shape->matte->box.x1))
    return NULL;

  measure_moments (shape, moments);
  for (int k = 0; k < 3; k++)
    if (! (fabs (moments[k] - shape->matte->moments[k]) < MOMENT_SLACK))
      return NULL;

  /* An open stroke that is drawn beside the pixels is a new part, which the matte would hide. */
  for (guint s = 0; s < shape->strokes->len; s++)
    {
      const ChiaroStroke *stroke = &g_array_index (shape->strokes, ChiaroStroke, s);

      if (! stroke->closed && ! touches (stroke, shape->matte))
        return NULL;
    }

  return shape->matte;
}

void
chiaro_shape_transform_matte (ChiaroShape *shape, ChiaroMatrix matrix)
{
  if (! shape->matte)
    return;

  shape->matte->transform = chiaro_matrix_then (shape->matte->transform, matrix);
  if (! chiaro_matrix_keeps_pixels (shape->matte->transform) &&
      ! chiaro_matte_is_soft (shape->matte))
    chiaro_shape_take_matte (shape, NULL);
}

guint
chiaro_shapes_count_mattes (const GPtrArray *shapes)
{
  guint n = 0;

  for (guint i = 0; i < shapes->len; i++)
    n += chiaro_shape_get_matte (shapes->pdata[i]) != NULL;

  return n;
}

ChiaroBox
chiaro_shapes_bound_mattes (const GPtrArray *shapes)
{
  ChiaroBox box = CHIARO_BOX_EMPTY;

  for (guint i = 0; i < shapes->len; i++)
    {
      const ChiaroMatte *matte = chiaro_shape_get_matte (shapes->pdata[i]);

      if (matte)
        box = chiaro_box_union (box, chiaro_box_transform (matte->box, &matte->transform));
    }

  return box;
}

guint
chiaro_shapes_count_layer_mattes (const GPtrArray *shapes)
{
  guint n = 0;

  for (guint i = 0; i < shapes->len; i++)
    {
      const ChiaroMatte *matte = chiaro_shape_get_matte (shapes->pdata[i]);

      n += matte && ! matte->of_selection;
    }

  return n;
}
