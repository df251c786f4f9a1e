/* The patches are cut by de Casteljau's rule, so the form stays exactly: a part of a Coons patch is
 * the Coons patch of its own sides. New nodes get the tints that were shown there. That keeps
 * bilinear colors exactly. Bicubic ones stay at every node, but their slopes come from the
 * neighboring nodes, and so change a little beside the new line. */
#include "modes/paint/split.h"

#include "color/blend-space.h"
#include "patch/tints.h"

/* Chosen: from the nearest of so many samples each way, a search stays on its side of a fold. */
#define N_SAMPLES 8

/* Chosen: this many halvings place a point to a millionth of its patch. */
#define N_HALVINGS 17

/* Of a patch. Chosen: a line that is nearer to the next would leave a row of no height. */
#define LEAST_SHARE 1e-3

static gboolean
cuts (double share)
{
  return share > 0 && share < 1;
}

static ChiaroPatchGrid
get_grid (const ChiaroPaintGeometry *geometry, ChiaroTint *tints)
{
  return (ChiaroPatchGrid) { .rows = geometry->rows,
                             .columns = geometry->columns,
                             .points = &CHIARO_PAINT_POINT (geometry, 0),
                             .tints = tints,
                             .tensor = geometry->kind == CHIARO_PAINT_TENSOR };
}

/* Finding the place */

static double
measure (const ChiaroPatch *patch, double u, double v, ChiaroPoint p)
{
  return chiaro_point_distance (chiaro_patch_at (patch, u, v), p);
}

/* Moves to the nearest of the places round it, `step` apart, that are in the patch. */
static double
look_around (const ChiaroPatch *patch, ChiaroPoint p, double step, ChiaroPaintSplit *at)
{
  ChiaroPaintSplit from = *at;
  double           least = INFINITY;

  for (int j = -N_SAMPLES / 2; j <= N_SAMPLES / 2; j++)
    for (int i = -N_SAMPLES / 2; i <= N_SAMPLES / 2; i++)
      {
        double u = CLAMP (from.u + i * step, 0, 1), v = CLAMP (from.v + j * step, 0, 1);
        double distance = measure (patch, u, v, p);

        if (distance < least)
          {
            least = distance;
            at->u = u;
            at->v = v;
          }
      }

  return least;
}

/* Sets the place in the patch that is nearest to `p`, and returns its distance. */
static double
find_nearest (const ChiaroPatch *patch, ChiaroPoint p, double reach, ChiaroPaintSplit *at)
{
  ChiaroBox hull = CHIARO_BOX_EMPTY;
  double    distance = INFINITY;

  for (int k = 0; k < 16; k++)
    chiaro_box_add (&hull, patch->points[k / 4][k % 4]);
  at->u = at->v = 0.5;
  for (int i = 0; i < N_HALVINGS && chiaro_box_contains (chiaro_box_grow (hull, reach), p); i++)
    distance = look_around (patch, p, ldexp (1.0 / N_SAMPLES, -i), at);

  return distance;
}

gboolean
chiaro_paint_geometry_find_split (const ChiaroPaintGeometry *geometry,
                                  ChiaroPoint                p,
                                  double                     reach,
                                  ChiaroPaintSplit          *split)
{
  g_autofree ChiaroTint *blanks = g_new0 (ChiaroTint, geometry->tints->len + 1);
  ChiaroPatchGrid        grid = get_grid (geometry, blanks);
  ChiaroPatch            nearest = { 0 };
  double                 least = INFINITY, u, v;

  if (! chiaro_paint_has_grid (geometry->kind) ||
      chiaro_paint_geometry_count_blocks (geometry) != 1)
    return FALSE;

  for (int i = 0; i < grid.rows * grid.columns; i++)
    {
      ChiaroPaintSplit at = { i / grid.columns, i % grid.columns, 0, 0 };
      ChiaroPatch      patch = chiaro_patch_grid_get (&grid, at.row, at.column);
      double           distance;

      for (int k = 0; k < 16; k++)
        patch.points[k / 4][k % 4] =
            chiaro_point_transform (patch.points[k / 4][k % 4], &geometry->transform);
      distance = find_nearest (&patch, p, reach, &at);
      if (distance < least)
        {
          least = distance;
          nearest = patch;
          *split = at;
        }
    }
  if (! (least <= reach))
    return FALSE;

  u = split->u;
  v = split->v;
  if (measure (&nearest, round (u), v, p) <= reach || fabs (u - round (u)) < LEAST_SHARE ||
      grid.columns == CHIARO_MAX_PAINT_ROWS)
    split->u = round (u);
  if (measure (&nearest, u, round (v), p) <= reach || fabs (v - round (v)) < LEAST_SHARE ||
      grid.rows == CHIARO_MAX_PAINT_ROWS)
    split->v = round (v);

  return cuts (split->u) || cuts (split->v);
}

/* Cutting */

/* Where line `i` of the new mesh lies in the old one, whose `n` cells are cut in `cell`. Returns
 * its cell, and sets how far across that. */
static int
trace_line (int i, int n, int cell, double cut, double *share)
{
  int old = cuts (cut) && i > cell ? i - 1 : i;

  *share = cuts (cut) && i == cell + 1 ? cut : old == n;
  return MIN (old, n - 1);
}

/* The tints that the mesh shows, as its sheet would have them. */
static ChiaroTints *
make_tints (const ChiaroPaintGeometry *geometry, const ChiaroObject *object)
{
  const ChiaroPaintSettings *paint = &object->settings.paint;
  ChiaroGradientSpec         spec = chiaro_object_get_gradient_spec (object);
  g_autofree ChiaroColor    *colors = chiaro_tints_get_colors (geometry->tints, &spec);
  g_autofree ChiaroTint     *corners = g_new0 (ChiaroTint, geometry->tints->len);
  ChiaroPatchGrid            grid = get_grid (geometry, corners);
  ChiaroPatchOptions         options = { .blend_space = spec.space,
                                         .straight_alpha = paint->straight_alpha };
  g_autofree ChiaroPatch    *patches = NULL;
  int                        n = grid.rows * grid.columns;
  ChiaroTints               *tints;

  for (guint i = 0; i < geometry->tints->len; i++)
    corners[i] = (ChiaroTint) { colors[i], CHIARO_PAINT_TINT (geometry, i).position };
  patches = chiaro_patch_grid_list (&grid);
  options.ramp = chiaro_tints_have_color (geometry->tints) ? NULL : spec.ramp;
  tints = chiaro_tints_new (n, paint->bicubic ? 4 : 2, &options);

  if (paint->bicubic)
    chiaro_tints_set_bicubic (tints, patches, n, grid.columns,
                              options.straight_alpha && ! options.ramp);
  for (int i = 0; i < n && ! paint->bicubic; i++)
    {
      ChiaroLanes *terms = chiaro_tints_get_terms (tints, i);

      for (int k = 0; k < 4; k++)
        terms[k] = chiaro_tints_encode (tints, &patches[i].tints[k / 2][k % 2]);
      terms[3] -= terms[1] + terms[2] - terms[0];
      terms[1] -= terms[0];
      terms[2] -= terms[0];
    }

  return tints;
}

static ChiaroPaintTint
decode (ChiaroLanes value, gboolean has_color, const ChiaroSettings *settings)
{
  gboolean        is_straight = settings->paint.straight_alpha;
  ChiaroPaintTint tint = { .has_color = has_color };

  if (! has_color)
    {
      tint.position = CLAMP (value[0], -CHIARO_MAX_TINT_POSITION, CHIARO_MAX_TINT_POSITION);
      return tint;
    }

  tint.color = chiaro_blend_space_get_color (
      settings->blend_space,
      (float[]) { value[0], value[1], value[2], is_straight ? 1 : value[3] });
  tint.color.a = CLAMP (value[3], 0, 1);
  return tint;
}

static GArray *
split_tints (const ChiaroPaintGeometry *geometry, const ChiaroObject *object, ChiaroPaintSplit at)
{
  GArray      *result = g_array_new (FALSE, TRUE, sizeof (ChiaroPaintTint));
  ChiaroTints *shown = make_tints (geometry, object);
  gboolean     has_color = chiaro_tints_have_color (geometry->tints);

  for (int y = 0; y <= geometry->rows + cuts (at.v); y++)
    for (int x = 0; x <= geometry->columns + cuts (at.u); x++)
      {
        double u, v;
        int    row = trace_line (y, geometry->rows, at.row, at.v, &v);
        int    column = trace_line (x, geometry->columns, at.column, at.u, &u);

        /* In a grid's list, u and v change places. */
        ChiaroPaintTint tint =
            cuts (u) || cuts (v)
                ? decode (chiaro_tints_at (shown, row * geometry->columns + column, (float) v,
                                           (float) u),
                          has_color, &object->settings)
                : CHIARO_PAINT_TINT (geometry,
                                     (row + (int) v) * (geometry->columns + 1) + column + (int) u);

        g_array_append_val (result, tint);
      }
  chiaro_tints_shader.free_paint (shown);

  return result;
}

static void
place_inner_points (ChiaroPaintGeometry *geometry)
{
  g_autofree ChiaroTint *blanks = g_new0 (ChiaroTint, geometry->tints->len);
  ChiaroPatchGrid        grid = get_grid (geometry, blanks);

  for (int i = 0; i < grid.rows * grid.columns; i++)
    {
      int         row = i / grid.columns, column = i % grid.columns;
      ChiaroPatch patch = chiaro_patch_grid_get (&grid, row, column);

      for (int y = 1; y < 3; y++)
        for (int x = 1; x < 3; x++)
          grid.points[(3 * row + y) * (3 * grid.columns + 1) + 3 * column + x] = patch.points[y][x];
    }
}

/* Of a table that is `width` wide: cuts the curve `cell` of each row, and gives the rows as
 * columns.
 */
static void
cut_and_transpose (GArray **points, int width, int cell, double t)
{
  g_autoptr (GArray) old = *points;
  int                height = (int) old->len / width, n_new = 3 * cuts (t);

  *points = g_array_new (FALSE, TRUE, sizeof (ChiaroPoint));
  g_array_set_size (*points, (width + n_new) * height);
  for (int y = 0; y < height; y++)
    {
      const ChiaroPoint *row = &g_array_index (old, ChiaroPoint, (gsize) y * width);
      const ChiaroPoint *p = row + 3 * (gsize) cell;
      ChiaroPoint        middle = chiaro_point_mix (p[1], p[2], t), inner[5];

      inner[0] = chiaro_point_mix (p[0], p[1], t);
      inner[4] = chiaro_point_mix (p[2], p[3], t);
      inner[1] = chiaro_point_mix (inner[0], middle, t);
      inner[3] = chiaro_point_mix (middle, inner[4], t);
      inner[2] = chiaro_point_mix (inner[1], inner[3], t);
      for (int x = 0; x < width + n_new; x++)
        g_array_index (*points, ChiaroPoint, x * height + y) = n_new == 0 || x <= 3 * cell ? row[x]
                                                               : x < 3 * cell + 6
                                                                   ? inner[x - 3 * cell - 1]
                                                                   : row[x - 3];
    }
}

int
chiaro_paint_geometry_split (ChiaroPaintGeometry *geometry,
                             const ChiaroObject  *object,
                             ChiaroPaintSplit     split)
{
  GArray *tints = split_tints (geometry, object, split);

  place_inner_points (geometry);
  cut_and_transpose (&geometry->points, 3 * geometry->columns + 1, split.column, split.u);
  cut_and_transpose (&geometry->points, 3 * geometry->rows + 1, split.row, split.v);
  geometry->columns += cuts (split.u);
  geometry->rows += cuts (split.v);
  g_array_unref (geometry->tints);
  geometry->tints = tints;

  return 3 * (split.row + (split.v > 0)) * (3 * geometry->columns + 1) +
         3 * (split.column + (split.u > 0));
}
