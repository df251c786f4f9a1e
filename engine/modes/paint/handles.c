#include "modes/paint/handles.h"

#include "geometry/shape.h"
#include "modes/paint/fit.h"

/* In px: a drag leaves a radial gradient at least this wide each way. Chosen. */
#define LEAST_RADIUS 0.5

#define IS_CHOSEN(i) g_array_index (chosen, gboolean, i)

/* The handles of a gradient with circles. */
enum
{
  FIRST_POINT,
  SECOND_POINT,
  FIRST_SIZE,
  SECOND_SIZE
};

static void
add (GArray *handles, const ChiaroPaintGeometry *geometry, ChiaroPaintHandle handle)
{
  handle.point = chiaro_point_transform (handle.point, &geometry->transform);
  g_array_append_val (handles, handle);
}

static void
list_circles (const ChiaroPaintGeometry *geometry, GArray *handles)
{
  gboolean is_radial = geometry->kind == CHIARO_PAINT_RADIAL;

  for (int i = 0; i < 2; i++)
    add (handles, geometry,
         (ChiaroPaintHandle) { i == is_radial ? CHIARO_HANDLE_POINT : CHIARO_HANDLE_CENTER,
                               CHIARO_PAINT_POINT (geometry, i), -1, -1 });

  for (int i = 0; i < 2; i++)
    {
      int         circle = is_radial ? 0 : i;
      ChiaroPoint way = is_radial && i == 1 ? (ChiaroPoint) { 0, -1 } : (ChiaroPoint) { 1, 0 };

      add (handles, geometry,
           (ChiaroPaintHandle) { CHIARO_HANDLE_SIZE,
                                 chiaro_point_step (CHIARO_PAINT_POINT (geometry, circle), way,
                                                    geometry->radii[circle]),
                                 circle, -1 });
    }
}

/* Each control belongs to the nearest corner of its patch. */
static ChiaroPaintHandle
get_grid_handle (const ChiaroPaintGeometry *geometry, int i)
{
  int width = 3 * geometry->columns + 1, in_block = chiaro_paint_geometry_count_points (geometry);
  int x = i % width, y = i % in_block / width, column = (x + 1) / 3, row = (y + 1) / 3;

  if (x % 3 == 0 && y % 3 == 0)
    return (ChiaroPaintHandle) { CHIARO_HANDLE_POINT, CHIARO_PAINT_POINT (geometry, i), -1,
                                 i / in_block * chiaro_paint_geometry_count_tints (geometry) +
                                     row * (geometry->columns + 1) + column };

  return (ChiaroPaintHandle) { chiaro_paint_geometry_ignores (geometry, i) ? CHIARO_HANDLE_HIDDEN
                                                                           : CHIARO_HANDLE_CONTROL,
                               CHIARO_PAINT_POINT (geometry, i),
                               i + (3 * row - y) * width + 3 * column - x, -1 };
}

static void
list_samples (const ChiaroPaintGeometry *geometry, gboolean has_picture, GArray *handles)
{
  for (int i = 0; i < (int) geometry->tints->len; i++)
    {
      gboolean is_corner =
          i == 0 || i == geometry->columns || i == geometry->rows * (geometry->columns + 1);

      add (handles, geometry,
           (ChiaroPaintHandle) {
               is_corner || ! has_picture ? CHIARO_HANDLE_POINT : CHIARO_HANDLE_HIDDEN,
               chiaro_paint_geometry_locate_tint (geometry, i), -1, has_picture ? -1 : i });
    }
}

GArray *
chiaro_paint_geometry_list_handles (const ChiaroPaintGeometry *geometry, gboolean has_picture)
{
  GArray *handles = g_array_new (FALSE, FALSE, sizeof (ChiaroPaintHandle));

  if (chiaro_paint_count_radii (geometry->kind) > 0)
    list_circles (geometry, handles);
  else if (geometry->kind == CHIARO_PAINT_TEXTURE)
    list_samples (geometry, has_picture, handles);
  else
    for (int i = 0; i < (int) geometry->points->len; i++)
      add (handles, geometry,
           chiaro_paint_has_grid (geometry->kind)
               ? get_grid_handle (geometry, i)
               : (ChiaroPaintHandle) { CHIARO_HANDLE_POINT, CHIARO_PAINT_POINT (geometry, i), -1,
                                       geometry->kind == CHIARO_PAINT_LINEAR ? -1 : i });

  return handles;
}

static void
move_point (ChiaroPaintGeometry *geometry, int i, ChiaroPoint by)
{
  CHIARO_PAINT_POINT (geometry, i) =
      chiaro_point_clamp (chiaro_point_step (CHIARO_PAINT_POINT (geometry, i), by, 1));
}

/* The first size turns and scales the whole; the second stretches and shears it. */
static void
reshape_ellipse (ChiaroPaintGeometry *geometry, const GArray *chosen, ChiaroPoint by)
{
  ChiaroPoint  center = CHIARO_PAINT_POINT (geometry, 0);
  double       x = by.x / geometry->radii[0], y = by.y / geometry->radii[0];
  ChiaroMatrix change = chiaro_matrix_translation ((ChiaroPoint) { -center.x, -center.y });
  ChiaroMatrix m = geometry->transform, turn = { 1, 0, -x, 1 - y, 0, 0 };

  if (IS_CHOSEN (FIRST_SIZE))
    {
      ChiaroPoint  old = { m.xx, m.yx };
      ChiaroPoint  now = { m.xx * (1 + x) + m.xy * y, m.yx * (1 + x) + m.yy * y };
      double       along = chiaro_point_dot (old, now) / chiaro_point_dot (old, old);
      double       aside = chiaro_point_cross (old, now) / chiaro_point_dot (old, old);
      ChiaroMatrix linear = { m.xx, m.yx, m.xy, m.yy, 0, 0 };

      turn = chiaro_matrix_then (
          chiaro_matrix_then (linear, (ChiaroMatrix) { along, aside, -aside, along, 0, 0 }),
          chiaro_matrix_invert (linear));
    }

  change =
      chiaro_matrix_then (chiaro_matrix_then (change, turn), chiaro_matrix_translation (center));
  m = chiaro_matrix_then (change, m);
  if (fabs (chiaro_matrix_determinant (m)) * geometry->radii[0] >=
      LEAST_RADIUS * MAX (hypot (m.xx, m.yx), hypot (m.xy, m.yy)))
    chiaro_paint_geometry_set_transform (
        geometry, (double[]) { m.xx, m.yx, m.xy, m.yy, m.x0, m.y0 }, 6, NULL);
}

/* A radial gradient's focus goes with its center. */
static void
move_circles (ChiaroPaintGeometry *geometry, const GArray *chosen, ChiaroPoint by)
{
  gboolean is_radial = geometry->kind == CHIARO_PAINT_RADIAL;

  for (int i = 0; i < 2; i++)
    if (IS_CHOSEN (FIRST_POINT + i) || (is_radial && IS_CHOSEN (FIRST_POINT)))
      move_point (geometry, i, by);
    else if (! is_radial && IS_CHOSEN (FIRST_SIZE + i))
      geometry->radii[i] = CLAMP (geometry->radii[i] + by.x, 0, CHIARO_MAX_COORDINATE);

  if (is_radial && ! IS_CHOSEN (FIRST_POINT) && (IS_CHOSEN (FIRST_SIZE) || IS_CHOSEN (SECOND_SIZE)))
    reshape_ellipse (geometry, chosen, by);
}

/* Two corners stretch it, and any other sample moves it all. */
static void
move_texture (ChiaroPaintGeometry *geometry, const GArray *chosen, ChiaroPoint by)
{
  guint    across = geometry->columns, down = geometry->rows * (geometry->columns + 1);
  gboolean moves_all = FALSE;

  for (guint i = 0; i < chosen->len; i++)
    moves_all |= IS_CHOSEN (i) && i != across && i != down;

  for (int i = 0; i < 3; i++)
    if (moves_all || (i > 0 && IS_CHOSEN (i == 1 ? across : down)))
      move_point (geometry, i, by);
}

void
chiaro_paint_geometry_move_handles (ChiaroPaintGeometry *geometry,
                                    const GArray        *chosen,
                                    ChiaroPoint          by)
{
  ChiaroMatrix back = chiaro_matrix_invert (geometry->transform);

  back.x0 = back.y0 = 0;
  by = chiaro_point_transform (by, &back);

  if (chiaro_paint_count_radii (geometry->kind) > 0)
    move_circles (geometry, chosen, by);
  else if (geometry->kind == CHIARO_PAINT_TEXTURE)
    move_texture (geometry, chosen, by);
  else
    for (int i = 0; i < (int) geometry->points->len; i++)
      {
        int parent =
            chiaro_paint_has_grid (geometry->kind) ? get_grid_handle (geometry, i).parent : -1;

        if (IS_CHOSEN (i) || (parent >= 0 && IS_CHOSEN (parent)))
          move_point (geometry, i, by);
      }
}

void
chiaro_paint_geometry_lay (ChiaroPaintGeometry *geometry, ChiaroPoint from, ChiaroPoint to)
{
  geometry->transform = CHIARO_IDENTITY;
  CHIARO_PAINT_POINT (geometry, 0) = chiaro_point_clamp (from);
  CHIARO_PAINT_POINT (geometry, 1) =
      chiaro_point_clamp (geometry->kind == CHIARO_PAINT_LINEAR ? to : from);
  geometry->radii[0] = geometry->radii[1] = 0;
  geometry->radii[geometry->kind == CHIARO_PAINT_CIRCLES] =
      MIN (chiaro_point_distance (from, to), CHIARO_MAX_COORDINATE);
}
