/* Bicubic tints, as the draft of SVG 2 defines them for meshes.
 *
 * Each corner gets one slope along its row and one along its column, measured by the distance to
 * its neighbors, and the patches round it are Hermite surfaces with those slopes and no twist. The
 * slopes are limited so that no side overshoots between inner corners.
 *
 * The slope is continuous in the picture where the grid's lines are smooth and their handles are in
 * proportion to their sides. A kink in a line still shows where tints change along it. */
#include "patch/bicubic.h"

/* Chosen: dividing by a shorter length could overflow a float. */
#define SHORTEST_SIDE 1e-20f

typedef struct
{
  ChiaroPoint point;
  ChiaroLanes value;
  ChiaroLanes slopes[2]; /* for each unit of length, in u and in v */
} Corner;

static ChiaroLanes
secant (const Corner *a, const Corner *b)
{
  float length = (float) chiaro_point_distance (a->point, b->point);

  return (b->value - a->value) * (length > SHORTEST_SIDE ? 1 / length : 0);
}

static ChiaroLanes
join_secants (ChiaroLanes before, ChiaroLanes after)
{
  ChiaroLanes limit = 3 * chiaro_lanes_min (chiaro_lanes_abs (before), chiaro_lanes_abs (after));

  return chiaro_lanes_select ((before < 0) == (after < 0),
                              chiaro_lanes_clamp ((before + after) / 2, -limit, limit),
                              chiaro_lanes (0));
}

/* The end sides are parabolas. */
static void
find_slopes (Corner *first, int n_sides, gssize stride, int axis)
{
  Corner *last = first + n_sides * stride;

  if (n_sides == 1)
    {
      first->slopes[axis] = last->slopes[axis] = secant (first, last);
      return;
    }

  for (Corner *corner = first + stride; corner < last; corner += stride)
    corner->slopes[axis] =
        join_secants (secant (corner - stride, corner), secant (corner, corner + stride));
  first->slopes[axis] = 2 * secant (first, first + stride) - first[stride].slopes[axis];
  last->slopes[axis] = 2 * secant (last - stride, last) - last[-stride].slopes[axis];
}

/* From the values at 0 and 1 and the slopes there, in that order, to coefficients. */
static void
expand_hermite (ChiaroLanes *c, gsize stride)
{
  ChiaroLanes rise = c[stride] - c[0], from = c[2 * stride], to = c[3 * stride];

  c[stride] = from;
  c[2 * stride] = 3 * rise - 2 * from - to;
  c[3 * stride] = from + to - 2 * rise;
}

static void
fit_patch (const Corner *first, gsize stride, ChiaroLanes *terms)
{
  for (gsize j = 0; j < 2; j++)
    for (gsize i = 0; i < 2; i++)
      {
        const Corner *corner = first + j * stride + i;
        double width = chiaro_point_distance (first[j * stride].point, first[j * stride + 1].point);
        double height = chiaro_point_distance (first[i].point, first[stride + i].point);

        terms[4 * j + i] = corner->value;
        terms[4 * j + i + 2] = corner->slopes[0] * (float) width;
        terms[4 * (j + 2) + i] = corner->slopes[1] * (float) height;
      }

  for (gsize j = 0; j < 4; j++)
    expand_hermite (terms + 4 * j, 1);
  for (gsize i = 0; i < 4; i++)
    expand_hermite (terms + i, 4);
}

void
chiaro_tints_set_bicubic (ChiaroTints *tints, const ChiaroPatchGrid *grid)
{
  gsize              rows = grid->rows, columns = grid->columns, stride = columns + 1;
  g_autofree Corner *corners = g_new0 (Corner, (rows + 1) * stride);

  for (gsize j = 0; j <= rows; j++)
    for (gsize i = 0; i <= columns; i++)
      {
        corners[j * stride + i].point = grid->points[3 * j * (3 * columns + 1) + 3 * i];
        corners[j * stride + i].value = chiaro_tints_encode (tints, &grid->tints[j * stride + i]);
      }

  for (gsize j = 0; j <= rows; j++)
    find_slopes (corners + j * stride, grid->columns, 1, 0);
  for (gsize i = 0; i <= columns; i++)
    find_slopes (corners + i, grid->rows, (gssize) stride, 1);

  for (gsize j = 0; j < rows; j++)
    for (gsize i = 0; i < columns; i++)
      fit_patch (corners + j * stride + i, stride,
                 chiaro_tints_get_terms (tints, (int) (j * columns + i)));
}
