/* A matte belongs to one outline, which is known by its area and first moments. Adding a node or
 * an open stroke leaves those alone, while moving a node does not. */
#include "chiaro-edit.h"
#include "geometry/bezier.h"

/* In px². Chosen: far above rounding, and far below a node that is nudged by a pixel. */
#define MOMENT_SLACK 0.02

/* Places on each segment of an open stroke that are looked at. */
#define N_PROBES 16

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
  double       size = shape->matte->size;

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

void
chiaro_shape_set_alpha (ChiaroShape *shape, const ChiaroMask *alpha)
{
  ChiaroMatte      *matte = chiaro_matte_new (alpha->rect, FALSE);
  gsize             width = alpha->rect.width;
  g_autofree float *band = g_new0 (float, CHIARO_MATTE_BAND *width);

  for (int top = 0; top < alpha->rect.height; top += CHIARO_MATTE_BAND)
    {
      for (int y = top; y < MIN (top + CHIARO_MATTE_BAND, alpha->rect.height); y++)
        for (gsize x = 0; x < width; x++)
          band[(y - top) * width + x] = (float) alpha->coverage[y * alpha->stride + x] / 255;
      chiaro_matte_add_band (matte, top, band);
    }
  chiaro_shape_take_matte (shape, matte);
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
