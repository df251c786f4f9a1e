#include "modes/paint/geometry.h"

#include "color/ramp-filter.h"
#include "scene/cursor.h"

/* Chosen: a transform's numbers, times any coordinate, are far from overflow in a float. */
#define MAX_FACTOR 1e9

ChiaroPaintGeometry *
chiaro_paint_geometry_new (const ChiaroPaintSettings *settings)
{
  ChiaroPaintGeometry *geometry = g_atomic_rc_box_new (ChiaroPaintGeometry);

  *geometry = (ChiaroPaintGeometry) {
    .kind = settings->kind,
    .rows = CLAMP (settings->rows, 1, CHIARO_MAX_PAINT_ROWS),
    .columns = CLAMP (settings->columns, 1, CHIARO_MAX_PAINT_ROWS),
    .points = g_array_new (FALSE, TRUE, sizeof (ChiaroPoint)),
    .tints = g_array_new (FALSE, TRUE, sizeof (ChiaroPaintTint)),
    .transform = CHIARO_IDENTITY,
    .marks = g_array_new (FALSE, TRUE, sizeof (gboolean)),
  };

  return geometry;
}

ChiaroPaintGeometry *
chiaro_paint_geometry_copy (const ChiaroPaintGeometry *geometry)
{
  ChiaroPaintGeometry *copy =
      g_atomic_rc_box_dup (sizeof *geometry, (ChiaroPaintGeometry *) geometry);

  copy->points = g_array_copy (geometry->points);
  copy->tints = g_array_copy (geometry->tints);
  copy->marks = g_array_copy (geometry->marks);

  return copy;
}

static void
clear_geometry (gpointer data)
{
  ChiaroPaintGeometry *geometry = data;

  g_array_unref (geometry->points);
  g_array_unref (geometry->tints);
  g_array_unref (geometry->marks);
}

void
chiaro_paint_geometry_free (ChiaroPaintGeometry *geometry)
{
  if (geometry)
    g_atomic_rc_box_release_full (geometry, clear_geometry);
}

gboolean
chiaro_paint_geometry_suits (const ChiaroPaintGeometry *geometry,
                             const ChiaroPaintSettings *settings)
{
  return geometry->kind == settings->kind &&
         (chiaro_paint_is_gradient (geometry->kind) || geometry->kind == CHIARO_PAINT_TRIANGLES ||
          geometry->kind == CHIARO_PAINT_PATHS ||
          (geometry->rows == settings->rows && geometry->columns == settings->columns));
}

int
chiaro_paint_geometry_count_points (const ChiaroPaintGeometry *geometry)
{
  if (chiaro_paint_has_grid (geometry->kind))
    return (3 * geometry->rows + 1) * (3 * geometry->columns + 1);
  if (geometry->kind == CHIARO_PAINT_LATTICE)
    return (geometry->rows + 1) * (geometry->columns + 1);
  if (geometry->kind == CHIARO_PAINT_PATHS)
    return 0;

  return chiaro_paint_is_gradient (geometry->kind) ? 2 : 3;
}

int
chiaro_paint_geometry_count_tints (const ChiaroPaintGeometry *geometry)
{
  if (chiaro_paint_is_gradient (geometry->kind) || geometry->kind == CHIARO_PAINT_PATHS)
    return 0;

  return geometry->kind == CHIARO_PAINT_TRIANGLES ? 3
                                                  : (geometry->rows + 1) * (geometry->columns + 1);
}

int
chiaro_paint_geometry_count_blocks (const ChiaroPaintGeometry *geometry)
{
  return (int) geometry->points->len / MAX (chiaro_paint_geometry_count_points (geometry), 1);
}

gboolean
chiaro_paint_geometry_ignores (const ChiaroPaintGeometry *geometry, int i)
{
  int width = 3 * geometry->columns + 1;

  return geometry->kind == CHIARO_PAINT_COONS && i % width % 3 != 0 &&
         i % chiaro_paint_geometry_count_points (geometry) / width % 3 != 0;
}

gboolean
chiaro_paint_geometry_add_point (ChiaroPaintGeometry *geometry,
                                 const double        *numbers,
                                 guint                n,
                                 GError             **error)
{
  gboolean is_circle = geometry->points->len < chiaro_paint_count_radii (geometry->kind);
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
    geometry->radii[geometry->points->len] = numbers[2];
  while (chiaro_paint_geometry_ignores (geometry, (int) geometry->points->len))
    g_array_append_vals (geometry->points, &(ChiaroPoint) { numbers[0], numbers[1] }, 1);
  g_array_append_vals (geometry->points, &(ChiaroPoint) { numbers[0], numbers[1] }, 1);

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
chiaro_paint_geometry_set_transform (ChiaroPaintGeometry *geometry,
                                     const double        *numbers,
                                     guint                n,
                                     GError             **error)
{
  if (! check_transform (numbers, n, error))
    return FALSE;

  geometry->transform =
      (ChiaroMatrix) { numbers[0], numbers[1], numbers[2], numbers[3], numbers[4], numbers[5] };
  return TRUE;
}

/* A radial gradient's focus may be left out. */
static gboolean
check_points (const ChiaroPaintGeometry *geometry, GError **error)
{
  int n = (int) geometry->points->len, in_block = chiaro_paint_geometry_count_points (geometry);
  int n_given = 0, n_needed = 0;

  if (n == 0 || n == in_block || (n == 1 && geometry->kind == CHIARO_PAINT_RADIAL) ||
      (chiaro_paint_has_mesh (geometry->kind) && n % in_block == 0))
    return TRUE;

  for (int i = 0; i < MAX (n, in_block); i++)
    {
      n_given += i < n && ! chiaro_paint_geometry_ignores (geometry, i);
      n_needed += i < in_block && ! chiaro_paint_geometry_ignores (geometry, i);
    }

  return chiaro_fail (
      error, CHIARO_ERROR_INVALID,
      chiaro_paint_has_mesh (geometry->kind)
          ? _ ("The number of points is %d, but this paint takes %d, or a multiple of that.")
          : _ ("The number of points is %d, but this paint takes %d."),
      n_given, n_needed);
}

gboolean
chiaro_paint_geometry_check (const ChiaroPaintGeometry *geometry, GError **error)
{
  const ChiaroMatrix *m = &geometry->transform;
  int                 n_tints =
      chiaro_paint_geometry_count_tints (geometry) * chiaro_paint_geometry_count_blocks (geometry);

  /* Automatic triangles are those of a lattice. */
  if (geometry->points->len == 0)
    n_tints =
        chiaro_paint_geometry_count_tints (geometry) *
        (geometry->kind == CHIARO_PAINT_TRIANGLES ? 2 * geometry->rows * geometry->columns : 1);

  if (! check_points (geometry, error) ||
      ! check_transform ((double[]) { m->xx, m->yx, m->xy, m->yy, m->x0, m->y0 }, 6, error))
    return FALSE;

  if (geometry->tints->len > 0 && chiaro_paint_is_gradient (geometry->kind))
    return chiaro_fail (error, CHIARO_ERROR_INVALID,
                        _ ("This kind of paint has no vertices to color. Give it a gradient."));

  return geometry->tints->len == 0 || (int) geometry->tints->len == n_tints ||
         chiaro_fail (error, CHIARO_ERROR_INVALID,
                      _ ("The number of colors is %u, but the paint's number of vertices is %d."),
                      geometry->tints->len, n_tints);
}

void
chiaro_object_tint_anchors (ChiaroObject *object, const GArray *tints)
{
  CHIARO_FOR_ANCHORS (at, object)
    {
      const ChiaroPaintTint *tint = &g_array_index (tints, ChiaroPaintTint, at.number);

      chiaro_cursor_set_color (&at, tint->has_color ? &tint->color : NULL);
      chiaro_cursor_set_value (&at, CHIARO_VALUE_UV,
                               tint->has_color ? NULL : &(ChiaroPoint) { tint->position, 0 },
                               sizeof (ChiaroPoint));
    }
}

void
chiaro_object_take_geometry (ChiaroObject *object, ChiaroPaintGeometry *geometry)
{
  chiaro_paint_geometry_free (object->data[CHIARO_MODE_PAINT]);
  object->data[CHIARO_MODE_PAINT] = geometry;
}

ChiaroPaintGeometry *
chiaro_object_edit_geometry (ChiaroObject *object)
{
  chiaro_object_take_geometry (object,
                               chiaro_paint_geometry_copy (chiaro_object_get_geometry (object)));
  return object->data[CHIARO_MODE_PAINT];
}

const char *
chiaro_object_get_paint_texture (const ChiaroObject *object)
{
  const char *name = NULL;

  for (guint i = 0; i < object->shapes->len && ! name; i++)
    name = ((ChiaroShape *) object->shapes->pdata[i])->texture;

  return object->settings.paint.kind == CHIARO_PAINT_TEXTURE ? name : NULL;
}

ChiaroGradientSpec
chiaro_object_get_gradient_spec (const ChiaroObject *object)
{
  const ChiaroPaintSettings *paint = &object->settings.paint;

  return (ChiaroGradientSpec) { chiaro_object_get_gradient (object),
                                object->settings.blend_space,
                                paint->spread,
                                paint->reverse,
                                { paint->extend_start, paint->extend_end } };
}

gboolean
chiaro_tints_have_color (const GArray *tints)
{
  for (guint i = 0; i < tints->len; i++)
    if (g_array_index (tints, ChiaroPaintTint, i).has_color)
      return TRUE;

  return FALSE;
}

ChiaroColor *
chiaro_tints_get_colors (const GArray *tints, const ChiaroGradientSpec *spec)
{
  g_autoptr (ChiaroRampFilter) filter = chiaro_ramp_filter_new (spec->ramp, spec->space);
  ChiaroColor                 *colors = g_new0 (ChiaroColor, tints->len + 1);

  for (guint i = 0; i < tints->len; i++)
    {
      const ChiaroPaintTint *tint = &g_array_index (tints, ChiaroPaintTint, i);
      double                 t = spec->reverse ? 1 - tint->position : tint->position;

      colors[i] = tint->has_color ? tint->color : chiaro_ramp_filter_get_color (filter, t);
    }

  return colors;
}
