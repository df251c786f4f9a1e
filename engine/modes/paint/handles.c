#include "modes/paint/handles.h"

#include "geometry/shape.h"
#include "modes/paint/fit.h"

/* In px: a drag leaves a radial gradient at least this wide each way. */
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
add (GArray *handles, const ChiaroRig *rig, ChiaroHandle handle)
{
  handle.point = chiaro_point_transform (handle.point, &rig->transform);
  g_array_append_val (handles, handle);
}

static void
list_circles (const ChiaroRig *rig, GArray *handles)
{
  gboolean is_radial = rig->kind == CHIARO_PAINT_RADIAL;

  for (int i = 0; i < 2; i++)
    add (handles, rig,
         (ChiaroHandle) { i == is_radial ? CHIARO_HANDLE_POINT : CHIARO_HANDLE_CENTER,
                          CHIARO_RIG_POINT (rig, i), -1, -1 });

  for (int i = 0; i < 2; i++)
    {
      int         circle = is_radial ? 0 : i;
      ChiaroPoint way = is_radial && i == 1 ? (ChiaroPoint) { 0, -1 } : (ChiaroPoint) { 1, 0 };

      add (handles, rig,
           (ChiaroHandle) {
               CHIARO_HANDLE_SIZE,
               chiaro_point_step (CHIARO_RIG_POINT (rig, circle), way, rig->radii[circle]), circle,
               -1 });
    }
}

/* Each control belongs to the nearest corner of its patch. */
static ChiaroHandle
get_grid_handle (const ChiaroRig *rig, int i)
{
  int width = 3 * rig->columns + 1, in_block = chiaro_rig_count_points (rig);
  int x = i % width, y = i % in_block / width, column = (x + 1) / 3, row = (y + 1) / 3;

  if (x % 3 == 0 && y % 3 == 0)
    return (ChiaroHandle) { CHIARO_HANDLE_POINT, CHIARO_RIG_POINT (rig, i), -1,
                            i / in_block * chiaro_rig_count_tints (rig) + row * (rig->columns + 1) +
                                column };

  return (
      ChiaroHandle) { chiaro_rig_ignores (rig, i) ? CHIARO_HANDLE_HIDDEN : CHIARO_HANDLE_CONTROL,
                      CHIARO_RIG_POINT (rig, i), i + (3 * row - y) * width + 3 * column - x, -1 };
}

static void
list_samples (const ChiaroRig *rig, gboolean has_picture, GArray *handles)
{
  for (int i = 0; i < (int) rig->tints->len; i++)
    {
      gboolean is_corner = i == 0 || i == rig->columns || i == rig->rows * (rig->columns + 1);

      add (handles, rig,
           (ChiaroHandle) { is_corner || ! has_picture ? CHIARO_HANDLE_POINT : CHIARO_HANDLE_HIDDEN,
                            chiaro_rig_locate_tint (rig, i), -1, has_picture ? -1 : i });
    }
}

GArray *
chiaro_rig_list_handles (const ChiaroRig *rig, gboolean has_picture)
{
  GArray *handles = g_array_new (FALSE, FALSE, sizeof (ChiaroHandle));

  if (chiaro_paint_count_radii (rig->kind) > 0)
    list_circles (rig, handles);
  else if (rig->kind == CHIARO_PAINT_TEXTURE)
    list_samples (rig, has_picture, handles);
  else
    for (int i = 0; i < (int) rig->points->len; i++)
      add (handles, rig,
           chiaro_paint_has_grid (rig->kind)
               ? get_grid_handle (rig, i)
               : (ChiaroHandle) { CHIARO_HANDLE_POINT, CHIARO_RIG_POINT (rig, i), -1,
                                  rig->kind == CHIARO_PAINT_LINEAR ? -1 : i });

  return handles;
}

static void
move_point (ChiaroRig *rig, int i, ChiaroPoint by)
{
  CHIARO_RIG_POINT (rig, i) =
      chiaro_point_clamp (chiaro_point_step (CHIARO_RIG_POINT (rig, i), by, 1));
}

/* The first size turns and scales the whole; the second stretches and shears it. */
static void
reshape_ellipse (ChiaroRig *rig, const GArray *chosen, ChiaroPoint by)
{
  ChiaroPoint  center = CHIARO_RIG_POINT (rig, 0);
  double       x = by.x / rig->radii[0], y = by.y / rig->radii[0];
  ChiaroMatrix change = chiaro_matrix_translation ((ChiaroPoint) { -center.x, -center.y });
  ChiaroMatrix m = rig->transform, turn = { 1, 0, -x, 1 - y, 0, 0 };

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
  if (fabs (chiaro_matrix_determinant (m)) * rig->radii[0] >=
      LEAST_RADIUS * MAX (hypot (m.xx, m.yx), hypot (m.xy, m.yy)))
    chiaro_rig_set_transform (rig, (double[]) { m.xx, m.yx, m.xy, m.yy, m.x0, m.y0 }, 6, NULL);
}

/* A radial gradient's focus goes with its center. */
static void
move_circles (ChiaroRig *rig, const GArray *chosen, ChiaroPoint by)
{
  gboolean is_radial = rig->kind == CHIARO_PAINT_RADIAL;

  for (int i = 0; i < 2; i++)
    if (IS_CHOSEN (FIRST_POINT + i) || (is_radial && IS_CHOSEN (FIRST_POINT)))
      move_point (rig, i, by);
    else if (! is_radial && IS_CHOSEN (FIRST_SIZE + i))
      rig->radii[i] = CLAMP (rig->radii[i] + by.x, 0, CHIARO_MAX_COORDINATE);

  if (is_radial && ! IS_CHOSEN (FIRST_POINT) && (IS_CHOSEN (FIRST_SIZE) || IS_CHOSEN (SECOND_SIZE)))
    reshape_ellipse (rig, chosen, by);
}

/* Two corners stretch it, and any other sample moves it all. */
static void
move_texture (ChiaroRig *rig, const GArray *chosen, ChiaroPoint by)
{
  guint    across = rig->columns, down = rig->rows * (rig->columns + 1);
  gboolean moves_all = FALSE;

  for (guint i = 0; i < chosen->len; i++)
    moves_all |= IS_CHOSEN (i) && i != across && i != down;

  for (int i = 0; i < 3; i++)
    if (moves_all || (i > 0 && IS_CHOSEN (i == 1 ? across : down)))
      move_point (rig, i, by);
}

void
chiaro_rig_move_handles (ChiaroRig *rig, const GArray *chosen, ChiaroPoint by)
{
  ChiaroMatrix back = chiaro_matrix_invert (rig->transform);

  back.x0 = back.y0 = 0;
  by = chiaro_point_transform (by, &back);

  if (chiaro_paint_count_radii (rig->kind) > 0)
    move_circles (rig, chosen, by);
  else if (rig->kind == CHIARO_PAINT_TEXTURE)
    move_texture (rig, chosen, by);
  else
    for (int i = 0; i < (int) rig->points->len; i++)
      {
        int parent = chiaro_paint_has_grid (rig->kind) ? get_grid_handle (rig, i).parent : -1;

        if (IS_CHOSEN (i) || (parent >= 0 && IS_CHOSEN (parent)))
          move_point (rig, i, by);
      }
}

void
chiaro_rig_lay (ChiaroRig *rig, ChiaroPoint from, ChiaroPoint to)
{
  rig->transform = CHIARO_IDENTITY;
  CHIARO_RIG_POINT (rig, 0) = chiaro_point_clamp (from);
  CHIARO_RIG_POINT (rig, 1) = chiaro_point_clamp (rig->kind == CHIARO_PAINT_LINEAR ? to : from);
  rig->radii[0] = rig->radii[1] = 0;
  rig->radii[rig->kind == CHIARO_PAINT_CIRCLES] =
      MIN (chiaro_point_distance (from, to), CHIARO_MAX_COORDINATE);
}
