/* Each new patch passes through sixteen points of the old mesh. So it is exact where it lies within
 * one old patch, as when the rows are doubled. */
#include "modes/paint/resample.h"

#include "color/blend-space.h"
#include "modes/paint/tints.h"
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
chiaro_rig_can_resample (const ChiaroRig *rig, ChiaroPaintKind kind)
{
  return (has_rows (rig->kind) && has_rows (kind) && chiaro_rig_count_blocks (rig) <= 1) ||
         (rig->kind == CHIARO_PAINT_TEXTURE && kind == CHIARO_PAINT_TEXTURE);
}

/* Of item `i` in a table with `rows` + 1 by `columns` + 1 of them, spread evenly over the rig. */
static Place
find_place (const ChiaroRig *rig, int i, int rows, int columns)
{
  int    row = i / (columns + 1), column = i % (columns + 1);
  double x = (double) column * rig->columns / columns, y = (double) row * rig->rows / rows;
  Place  place = { MIN ((int) y, rig->rows - 1), MIN ((int) x, rig->columns - 1), 0, 0 };

  place.u = x - place.column;
  place.v = y - place.row;
  return place;
}

static ChiaroPoint
find_point (const ChiaroRig *rig, ChiaroTint *blanks, Place at)
{
  ChiaroPoint *points = &CHIARO_RIG_POINT (rig, 0);
  ChiaroPatch  patch;

  if (rig->kind == CHIARO_PAINT_LATTICE)
    {
      const ChiaroPoint *upper = points + (gsize) at.row * (rig->columns + 1) + at.column;
      const ChiaroPoint *lower = upper + rig->columns + 1;

      return chiaro_point_mix (chiaro_point_mix (upper[0], upper[1], at.u),
                               chiaro_point_mix (lower[0], lower[1], at.u), at.v);
    }

  patch = chiaro_patch_grid_get (&(ChiaroPatchGrid) { .rows = rig->rows,
                                                      .columns = rig->columns,
                                                      .points = points,
                                                      .tints = blanks,
                                                      .tensor = rig->kind == CHIARO_PAINT_TENSOR },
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
resample_points (const ChiaroRig *old, ChiaroRig *rig)
{
  g_autofree ChiaroTint *blanks = g_new0 (ChiaroTint, chiaro_rig_count_tints (old));
  int                    steps = chiaro_paint_has_grid (rig->kind) ? 3 : 1;
  int                    rows = steps * rig->rows, columns = steps * rig->columns;

  g_array_set_size (rig->points, chiaro_rig_count_points (rig));
  for (int i = 0; i < (int) rig->points->len; i++)
    CHIARO_RIG_POINT (rig, i) = find_point (old, blanks, find_place (old, i, rows, columns));
  if (steps == 1)
    return;

  for (int y = 0; y <= rows; y++)
    for (int x = 0; x < columns; x += 3)
      fit_handles (&CHIARO_RIG_POINT (rig, y * (columns + 1) + x), 1);
  for (int y = 0; y < rows; y += 3)
    for (int x = 0; x <= columns; x++)
      fit_handles (&CHIARO_RIG_POINT (rig, y * (columns + 1) + x), columns + 1);
}

static ChiaroRigTint
mix (ChiaroBlendSpace space, ChiaroRigTint a, ChiaroRigTint b, double share)
{
  if (share == 0 || share == 1)
    return share == 0 ? a : b;

  if (a.has_color)
    a.color = chiaro_blend_space_mix (space, a.color, b.color, share);
  a.position += (b.position - a.position) * share;
  return a;
}

static void
resample_tints (const ChiaroRig *old, ChiaroRig *rig, const ChiaroDye *dye)
{
  g_autofree ChiaroColor *colors = chiaro_tints_get_colors (old->tints, dye);
  gboolean                has_color = chiaro_tints_have_color (old->tints);

  g_array_set_size (rig->tints, chiaro_rig_count_tints (rig));
  for (int i = 0; i < (int) rig->tints->len; i++)
    {
      Place         at = find_place (old, i, rig->rows, rig->columns);
      ChiaroRigTint near[4];

      for (int k = 0; k < 4; k++)
        {
          int number = (at.row + k / 2) * (old->columns + 1) + at.column + k % 2;

          near[k] =
              (ChiaroRigTint) { has_color, colors[number], CHIARO_RIG_TINT (old, number).position };
        }
      CHIARO_RIG_TINT (rig, i) = mix (dye->space, mix (dye->space, near[0], near[1], at.u),
                                      mix (dye->space, near[2], near[3], at.u), at.v);
    }
}

ChiaroRig *
chiaro_rig_resample (const ChiaroRig *rig, const ChiaroObject *object)
{
  ChiaroRig *result = chiaro_rig_new (&object->settings.paint);
  ChiaroDye  dye = chiaro_object_get_dye (object);

  result->transform = rig->transform;
  if (rig->kind == CHIARO_PAINT_TEXTURE)
    g_array_append_vals (result->points, rig->points->data, rig->points->len);
  else
    resample_points (rig, result);
  resample_tints (rig, result, &dye);

  return result;
}
