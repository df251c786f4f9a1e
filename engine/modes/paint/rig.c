#include "modes/paint/rig.h"

#include "scene/cursor.h"

/* Chosen: a transform's numbers, times any coordinate, are far from overflow in a float. */
#define MAX_FACTOR 1e9

ChiaroRig *
chiaro_rig_new (const ChiaroPaintSettings *settings)
{
  ChiaroRig *rig = g_new (ChiaroRig, 1);

  *rig = (ChiaroRig) {
    .kind = settings->kind,
    .rows = CLAMP (settings->rows, 1, CHIARO_MAX_PAINT_ROWS),
    .columns = CLAMP (settings->columns, 1, CHIARO_MAX_PAINT_ROWS),
    .points = g_array_new (FALSE, TRUE, sizeof (ChiaroPoint)),
    .tints = g_array_new (FALSE, TRUE, sizeof (ChiaroRigTint)),
    .transform = CHIARO_IDENTITY,
    .marks = g_array_new (FALSE, TRUE, sizeof (gboolean)),
  };

  return rig;
}

ChiaroRig *
chiaro_rig_copy (const ChiaroRig *rig)
{
  ChiaroRig *copy = g_memdup2 (rig, sizeof *rig);

  copy->points = g_array_copy (rig->points);
  copy->tints = g_array_copy (rig->tints);
  copy->marks = g_array_copy (rig->marks);

  return copy;
}

void
chiaro_rig_free (ChiaroRig *rig)
{
  if (! rig)
    return;

  g_array_unref (rig->points);
  g_array_unref (rig->tints);
  g_array_unref (rig->marks);
  g_free (rig);
}

gboolean
chiaro_rig_suits (const ChiaroRig *rig, const ChiaroPaintSettings *settings)
{
  return rig->kind == settings->kind &&
         (chiaro_paint_is_gradient (rig->kind) || rig->kind == CHIARO_PAINT_TRIANGLES ||
          rig->kind == CHIARO_PAINT_PATHS ||
          (rig->rows == settings->rows && rig->columns == settings->columns));
}

int
chiaro_rig_count_points (const ChiaroRig *rig)
{
  if (chiaro_paint_has_grid (rig->kind))
    return (3 * rig->rows + 1) * (3 * rig->columns + 1);
  if (rig->kind == CHIARO_PAINT_LATTICE)
    return (rig->rows + 1) * (rig->columns + 1);
  if (rig->kind == CHIARO_PAINT_PATHS)
    return 0;

  return chiaro_paint_is_gradient (rig->kind) ? 2 : 3;
}

int
chiaro_rig_count_tints (const ChiaroRig *rig)
{
  if (chiaro_paint_is_gradient (rig->kind) || rig->kind == CHIARO_PAINT_PATHS)
    return 0;

  return rig->kind == CHIARO_PAINT_TRIANGLES ? 3 : (rig->rows + 1) * (rig->columns + 1);
}

int
chiaro_rig_count_blocks (const ChiaroRig *rig)
{
  return (int) rig->points->len / MAX (chiaro_rig_count_points (rig), 1);
}

gboolean
chiaro_rig_ignores (const ChiaroRig *rig, int i)
{
  int width = 3 * rig->columns + 1;

  return rig->kind == CHIARO_PAINT_COONS && i % width % 3 != 0 &&
         i % chiaro_rig_count_points (rig) / width % 3 != 0;
}

gboolean
chiaro_rig_add_point (ChiaroRig *rig, const double *numbers, guint n, GError **error)
{
  gboolean is_circle = rig->points->len < chiaro_paint_count_radii (rig->kind);
  gboolean is_valid = n == 2u + is_circle;

  for (guint i = 0; i < n && is_valid; i++)
    is_valid = fabs (numbers[i]) <= CHIARO_MAX_COORDINATE && (i < 2 || numbers[i] >= 0);
  if (! is_valid)
    return chiaro_fail (error, CHIARO_ERROR_INVALID,
                        is_circle ? _ ("A circle is three numbers within %.0f of zero: x, y and a "
                                       "radius that is not negative.")
                                  : _ ("A point is two numbers within %.0f of zero: x and y."),
                        CHIARO_MAX_COORDINATE);

  if (is_circle)
    rig->radii[rig->points->len] = numbers[2];
  while (chiaro_rig_ignores (rig, (int) rig->points->len))
    g_array_append_vals (rig->points, &(ChiaroPoint) { numbers[0], numbers[1] }, 1);
  g_array_append_vals (rig->points, &(ChiaroPoint) { numbers[0], numbers[1] }, 1);

  return TRUE;
}

static gboolean
check_transform (const double *numbers, guint n, GError **error)
{
  gboolean is_valid = n == 6;

  for (guint i = 0; i < n; i++)
    is_valid &= fabs (numbers[i]) <= MAX_FACTOR;
  if (! is_valid)
    return chiaro_fail (error, CHIARO_ERROR_INVALID,
                        _ ("A transform is the six numbers of SVG's matrix(), each within %g of "
                           "zero."),
                        MAX_FACTOR);

  return fabs (numbers[0] * numbers[3] - numbers[1] * numbers[2]) >=
             1 / (MAX_FACTOR * MAX_FACTOR) ||
         chiaro_fail (error, CHIARO_ERROR_INVALID, _ ("The paint's transform cannot be inverted."));
}

gboolean
chiaro_rig_set_transform (ChiaroRig *rig, const double *numbers, guint n, GError **error)
{
  if (! check_transform (numbers, n, error))
    return FALSE;

  rig->transform =
      (ChiaroMatrix) { numbers[0], numbers[1], numbers[2], numbers[3], numbers[4], numbers[5] };
  return TRUE;
}

/* A radial gradient's focus may be left out. */
static gboolean
check_points (const ChiaroRig *rig, GError **error)
{
  int n = (int) rig->points->len, in_block = chiaro_rig_count_points (rig);
  int n_given = 0, n_needed = 0;

  if (n == 0 || n == in_block || (n == 1 && rig->kind == CHIARO_PAINT_RADIAL) ||
      (chiaro_paint_has_mesh (rig->kind) && n % in_block == 0))
    return TRUE;

  for (int i = 0; i < MAX (n, in_block); i++)
    {
      n_given += i < n && ! chiaro_rig_ignores (rig, i);
      n_needed += i < in_block && ! chiaro_rig_ignores (rig, i);
    }

  return chiaro_fail (
      error, CHIARO_ERROR_INVALID,
      chiaro_paint_has_mesh (rig->kind)
          ? _ ("The number of points is %d, but this paint takes %d, or a multiple of that.")
          : _ ("The number of points is %d, but this paint takes %d."),
      n_given, n_needed);
}

gboolean
chiaro_rig_check (const ChiaroRig *rig, GError **error)
{
  const ChiaroMatrix *m = &rig->transform;
  int                 n_tints = chiaro_rig_count_tints (rig) * chiaro_rig_count_blocks (rig);

  /* Automatic triangles are those of a lattice. */
  if (rig->points->len == 0)
    n_tints = chiaro_rig_count_tints (rig) *
              (rig->kind == CHIARO_PAINT_TRIANGLES ? 2 * rig->rows * rig->columns : 1);

  if (! check_points (rig, error) ||
      ! check_transform ((double[]) { m->xx, m->yx, m->xy, m->yy, m->x0, m->y0 }, 6, error))
    return FALSE;

  if (rig->tints->len > 0 && chiaro_paint_is_gradient (rig->kind))
    return chiaro_fail (error, CHIARO_ERROR_INVALID,
                        _ ("This kind of paint has no vertices to color. Give it a gradient."));

  return rig->tints->len == 0 || (int) rig->tints->len == n_tints ||
         chiaro_fail (error, CHIARO_ERROR_INVALID,
                      _ ("The number of colors is %u, but the paint's number of vertices is %d."),
                      rig->tints->len, n_tints);
}

void
chiaro_object_tint_anchors (ChiaroObject *object, const GArray *tints)
{
  CHIARO_FOR_ANCHORS (at, object)
    {
      const ChiaroRigTint *tint = &g_array_index (tints, ChiaroRigTint, at.number);

      at.node->has_color = tint->has_color;
      at.node->color = tint->color;
      at.node->has_uv = ! tint->has_color;
      at.node->uv = (ChiaroPoint) { tint->position, 0 };
    }
}

void
chiaro_object_take_rig (ChiaroObject *object, ChiaroRig *rig)
{
  chiaro_rig_free (chiaro_object_get_rig (object));
  object->data[CHIARO_MODE_PAINT] = rig;
}

const char *
chiaro_object_get_paint_texture (const ChiaroObject *object)
{
  const char *name = NULL;

  for (guint i = 0; i < object->shapes->len && ! name; i++)
    name = ((ChiaroShape *) object->shapes->pdata[i])->texture;

  return object->settings.paint.kind == CHIARO_PAINT_TEXTURE ? name : NULL;
}
