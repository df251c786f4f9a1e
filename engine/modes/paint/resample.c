/* Each new patch passes through sixteen points of the old mesh. So it is exact where it lies within
 * one old patch, as when the rows are doubled. */
#include "modes/paint/resample.h"

#include "color/blend-space.h"
#include "patch/patch.h"

/* A place in a mesh: its cell, and how far across that. */
typedef struct
{
  int    row, column;
  double u, v;
} Place;

static gboolean
has_rows (ChiaroPaintKind kind)
{
  return kind == CHIARO_PAINT_LATTICE || chiaro_paint_has_grid (kind);
}

gboolean
chiaro_paint_geometry_can_resample (const ChiaroPaintGeometry *geometry, ChiaroPaintKind kind)
{
  return (has_rows (geometry->kind) && has_rows (kind) &&
          chiaro_paint_geometry_count_blocks (geometry) <= 1) ||
         (geometry->kind == CHIARO_PAINT_TEXTURE && kind == CHIARO_PAINT_TEXTURE);
}

/* Of item `i` in a table with `rows` + 1 by `columns` + 1 of them, spread evenly over the geometry.
 */
static Place
find_place (const ChiaroPaintGeometry *geometry, int i, int rows, int columns)
{
  int    row = i / (columns + 1), column = i % (columns + 1);
  double x = (double) column * geometry->columns / columns,
         y = (double) row * geometry->rows / rows;
  Place place = { MIN ((int) y, geometry->rows - 1), MIN ((int) x, geometry->columns - 1), 0, 0 };

  place.u = x - place.column;
  place.v = y - place.row;
  return place;
}

static ChiaroPoint
find_point (const ChiaroPaintGeometry *geometry, ChiaroTint *blanks, Place at)
{
  ChiaroPoint *points = &CHIARO_PAINT_POINT (geometry, 0);
  ChiaroPatch  patch;

  if (geometry->kind == CHIARO_PAINT_LATTICE)
    {
      const ChiaroPoint *upper = points + (gsize) at.row * (geometry->columns + 1) + at.column;
      const ChiaroPoint *lower = upper + geometry->columns + 1;

      return chiaro_point_mix (chiaro_point_mix (upper[0], upper[1], at.u),
                               chiaro_point_mix (lower[0], lower[1], at.u), at.v);
    }

  patch =
      chiaro_patch_grid_get (&(ChiaroPatchGrid) { .rows = geometry->rows,
                                                  .columns = geometry->columns,
                                                  .points = points,
                                                  .tints = blanks,
                                                  .tensor = geometry->kind == CHIARO_PAINT_TENSOR },
                             at.row, at.column);
  return chiaro_patch_at (&patch, at.u, at.v);
}

/* Turns the two points at a curve's thirds into its handles. */
static void
fit_handles (ChiaroPoint *p, gsize stride)
{
  ChiaroPoint a = p[0], b = p[stride], c = p[2 * stride], d = p[3 * stride];

  p[stride] = (ChiaroPoint) { (-5 * a.x + 18 * b.x - 9 * c.x + 2 * d.x) / 6,
                              (-5 * a.y + 18 * b.y - 9 * c.y + 2 * d.y) / 6 };
  p[2 * stride] = (ChiaroPoint) { (2 * a.x - 9 * b.x + 18 * c.x - 5 * d.x) / 6,
                                  (2 * a.y - 9 * b.y + 18 * c.y - 5 * d.y) / 6 };
}

static void
resample_points (const ChiaroPaintGeometry *old, ChiaroPaintGeometry *geometry)
{
  g_autofree ChiaroTint *blanks = g_new0 (ChiaroTint, chiaro_paint_geometry_count_tints (old));
  int                    steps = chiaro_paint_has_grid (geometry->kind) ? 3 : 1;
  int                    rows = steps * geometry->rows, columns = steps * geometry->columns;

  g_array_set_size (geometry->points, chiaro_paint_geometry_count_points (geometry));
  for (int i = 0; i < (int) geometry->points->len; i++)
    CHIARO_PAINT_POINT (geometry, i) = find_point (old, blanks, find_place (old, i, rows, columns));
  if (steps == 1)
    return;

  for (int y = 0; y <= rows; y++)
    for (int x = 0; x < columns; x += 3)
      fit_handles (&CHIARO_PAINT_POINT (geometry, y * (columns + 1) + x), 1);
  for (int y = 0; y < rows; y += 3)
    for (int x = 0; x <= columns; x++)
      fit_handles (&CHIARO_PAINT_POINT (geometry, y * (columns + 1) + x), columns + 1);
}

static ChiaroPaintTint
mix (ChiaroBlendSpace space, ChiaroPaintTint a, ChiaroPaintTint b, double share)
{
  if (share == 0 || share == 1)
    return share == 0 ? a : b;

  if (a.has_color)
    a.color = chiaro_blend_space_mix (space, a.color, b.color, share);
  a.position += (b.position - a.position) * share;
  return a;
}

static void
resample_tints (const ChiaroPaintGeometry *old,
                ChiaroPaintGeometry       *geometry,
                const ChiaroGradientSpec  *spec)
{
  g_autofree ChiaroColor *colors = chiaro_tints_get_colors (old->tints, spec);
  gboolean                has_color = chiaro_tints_have_color (old->tints);

  g_array_set_size (geometry->tints, chiaro_paint_geometry_count_tints (geometry));
  for (int i = 0; i < (int) geometry->tints->len; i++)
    {
      Place           at = find_place (old, i, geometry->rows, geometry->columns);
      ChiaroPaintTint near[4];

      for (int k = 0; k < 4; k++)
        {
          int number = (at.row + k / 2) * (old->columns + 1) + at.column + k % 2;

          near[k] = (ChiaroPaintTint) { has_color, colors[number],
                                        CHIARO_PAINT_TINT (old, number).position };
        }
      CHIARO_PAINT_TINT (geometry, i) = mix (spec->space, mix (spec->space, near[0], near[1], at.u),
                                             mix (spec->space, near[2], near[3], at.u), at.v);
    }
}

ChiaroPaintGeometry *
chiaro_paint_geometry_resample (const ChiaroPaintGeometry *geometry, const ChiaroObject *object)
{
  ChiaroPaintGeometry *result = chiaro_paint_geometry_new (&object->settings.paint);
  ChiaroGradientSpec   spec = chiaro_object_get_gradient_spec (object);

  result->transform = geometry->transform;
  if (geometry->kind == CHIARO_PAINT_TEXTURE)
    g_array_append_vals (result->points, geometry->points->data, geometry->points->len);
  else
    resample_points (geometry, result);
  resample_tints (geometry, result, &spec);

  return result;
}
