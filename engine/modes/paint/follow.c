/* Keeps a paint on its shapes when those change. */
#include "edit/motion.h"
#include "edit/transform.h"
#include "modes/paint/fit.h"
#include "modes/paint/outline-fit.h"
#include "modes/paint/paint.h"

/* In px: a mesh still covers shapes that have grown by no more. Chosen: above an XCF's rounding. */
#define SLACK 0.01

/* Chosen: a mesh swells by so much at a time, and so to about twice its size at most. */
#define SWELLING      1.03
#define MAX_SWELLINGS 24

static void
move_paint (ChiaroObject *object, ChiaroMatrix matrix)
{
  ChiaroPaintGeometry *geometry = chiaro_object_edit_geometry (object);

  geometry->transform = chiaro_matrix_then (geometry->transform, matrix);
}

/* A mesh that follows an outline may be left by it even within its box. One that swelling does not
 * mend is fitted anew, and keeps only its colors. */
static void
swell (ChiaroObject *object, ChiaroPoint center)
{
  ChiaroPaintGeometry *geometry = chiaro_object_edit_geometry (object);

  for (int i = 0; i < MAX_SWELLINGS; i++)
    {
      if (chiaro_paint_geometry_covers (geometry, object->shapes))
        return;
      geometry->transform = chiaro_matrix_then (
          geometry->transform, (ChiaroMatrix) { SWELLING, 0, 0, SWELLING, (1 - SWELLING) * center.x,
                                                (1 - SWELLING) * center.y });
    }

  geometry->transform = CHIARO_IDENTITY;
  g_array_set_size (geometry->points, 0);
}

/* What is automatic stays so under a move or an even scaling, which it follows by itself. So does
 * an automatic texture always, since its layer is turned with the image. */
void
chiaro_paint_transform (ChiaroObject *object, ChiaroMatrix matrix)
{
  ChiaroPaintSettings *paint = &object->settings.paint;
  ChiaroMatrix         back = chiaro_matrix_invert (matrix);
  gboolean    is_even = matrix.xy == 0 && matrix.yx == 0 && matrix.xx > 0 && matrix.xx == matrix.yy;
  gboolean    is_plain = chiaro_matrix_is_identity (chiaro_object_get_geometry (object)->transform);
  ChiaroPoint way = { cos (paint->angle * G_PI / 180), -sin (paint->angle * G_PI / 180) };

  if (object->settings.mode != CHIARO_MODE_PAINT)
    return;

  if (paint->kind == CHIARO_PAINT_PATHS && ! is_even)
    paint->angle = atan2 (-(back.xy * way.x + back.yy * way.y), back.xx * way.x + back.yx * way.y) *
                   180 / G_PI;

  if (paint->kind == CHIARO_PAINT_PATHS ||
      (chiaro_object_get_geometry (object)->points->len == 0 && is_plain &&
       (is_even || chiaro_object_get_paint_texture (object))))
    return;

  if (chiaro_object_get_geometry (object)->points->len == 0)
    chiaro_object_take_geometry (object, chiaro_object_complete_geometry (object));
  move_paint (object, matrix);
}

static ChiaroAnchorMap *
map_anchors (const GPtrArray *shapes)
{
  g_autoptr (GPtrArray) all = g_ptr_array_new_with_free_func ((GDestroyNotify) chiaro_strand_free);

  for (guint i = 0; i < shapes->len; i++)
    g_ptr_array_extend_and_steal (all, chiaro_shape_get_strands (shapes->pdata[i]));

  return chiaro_anchor_map_new (all);
}

/* The paint moves with most of the anchors. It is stretched to the shapes' new box if most did not
 * move together, as in retyped text, or if a mesh might no longer cover them. */
void
chiaro_paint_follow (ChiaroObject         *object,
                     const GPtrArray      *old_shapes,
                     const ChiaroCarriers *carriers)
{
  const ChiaroPaintSettings  *paint = &object->settings.paint;
  g_autoptr (ChiaroAnchorMap) from = NULL;
  g_autoptr (ChiaroAnchorMap) to = NULL;
  g_autoptr (GPtrArray)       shapes = NULL;
  g_autoptr (ChiaroObject)    moved = NULL;
  ChiaroMatrix                motion;
  ChiaroBox                   old, now;
  gboolean                    was_covered;

  if (object->settings.mode != CHIARO_MODE_PAINT ||
      chiaro_object_get_geometry (object)->points->len == 0)
    return;

  from = map_anchors (old_shapes);
  to = map_anchors (object->shapes);
  if (from->n_points == 0 || to->n_points == 0)
    return;

  motion = chiaro_motion_find (from, to);
  shapes = chiaro_shapes_copy (old_shapes);
  moved = chiaro_object_copy_with (object, shapes, object->textures);
  for (guint i = 0; i < moved->shapes->len; i++)
    chiaro_shape_transform (moved->shapes->pdata[i], motion);
  old = chiaro_object_measure_shapes (moved);
  now = chiaro_object_measure_shapes (object);

  if (2 * chiaro_motion_score (from, to, motion) < MAX (from->n_points, to->n_points))
    motion = chiaro_matrix_then (motion, chiaro_matrix_between (old, now));
  else if (chiaro_paint_has_mesh (paint->kind) && paint->clip &&
           ! chiaro_box_holds (chiaro_box_grow (old, SLACK), now))
    motion = chiaro_matrix_then (motion, chiaro_matrix_between (old, chiaro_box_union (old, now)));

  was_covered = paint->fit_outline && paint->clip && chiaro_paint_has_grid (paint->kind) &&
                chiaro_paint_geometry_covers (chiaro_object_get_geometry (object), old_shapes);
  move_paint (object, motion);
  if (was_covered)
    swell (object, chiaro_box_center (now));
}
