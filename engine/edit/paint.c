#include "edit/paint.h"

#include "edit/motion.h"
#include "edit/transform.h"
#include "paint/fit.h"

/* In px: a mesh still covers shapes that have grown by no more. Chosen: above an XCF's rounding. */
#define SLACK 0.01

/* What is automatic stays so under a move or an even scaling, which it follows by itself. So does
 * an automatic texture always, since its layer is turned with the image. */
void
chiaro_paint_transform (ChiaroScene *scene, ChiaroMatrix matrix)
{
  ChiaroPaintSettings *paint = &scene->settings.paint;
  ChiaroMatrix         back = chiaro_matrix_invert (matrix), old = scene->rig->transform;
  gboolean is_even = matrix.xy == 0 && matrix.yx == 0 && matrix.xx > 0 && matrix.xx == matrix.yy;
  gboolean is_plain =
      old.xx == 1 && old.yy == 1 && old.xy == 0 && old.yx == 0 && old.x0 == 0 && old.y0 == 0;
  ChiaroPoint way = { cos (paint->angle * G_PI / 180), -sin (paint->angle * G_PI / 180) };

  if (paint->kind == CHIARO_PAINT_PATHS && ! is_even)
    paint->angle = atan2 (-(back.xy * way.x + back.yy * way.y), back.xx * way.x + back.yx * way.y) *
                   180 / G_PI;

  if (paint->kind == CHIARO_PAINT_PATHS || (scene->rig->points->len == 0 && is_plain &&
                                            (is_even || chiaro_scene_get_paint_texture (scene))))
    return;

  if (scene->rig->points->len == 0)
    chiaro_scene_take_rig (scene, chiaro_scene_complete_rig (scene));
  scene->rig->transform = chiaro_matrix_then (scene->rig->transform, matrix);
}

static ChiaroAnchorMap *
map_anchors (const ChiaroScene *scene)
{
  g_autoptr (GPtrArray) all = g_ptr_array_new_with_free_func ((GDestroyNotify) chiaro_strand_free);

  for (guint i = 0; i < scene->shapes->len; i++)
    g_ptr_array_extend_and_steal (all, chiaro_shape_get_strands (scene->shapes->pdata[i]));

  return chiaro_anchor_map_new (all);
}

/* The paint moves with most of the anchors. It is stretched to the shapes' new box if most did not
 * move together, as in retyped text, or if a mesh might no longer cover them. */
void
chiaro_paint_follow (ChiaroScene *scene, const ChiaroScene *before)
{
  const ChiaroPaintSettings  *paint = &scene->settings.paint;
  g_autoptr (ChiaroAnchorMap) from = map_anchors (before);
  g_autoptr (ChiaroAnchorMap) to = map_anchors (scene);
  g_autoptr (ChiaroScene)     moved = NULL;
  ChiaroMatrix                motion;
  ChiaroBox                   old, now;

  if (scene->rig->points->len == 0 || from->n_points == 0 || to->n_points == 0)
    return;

  motion = chiaro_motion_find (from, to);
  moved = chiaro_scene_copy (before);
  for (guint i = 0; i < moved->shapes->len; i++)
    chiaro_shape_transform (moved->shapes->pdata[i], motion);
  old = chiaro_scene_measure_shapes (moved);
  now = chiaro_scene_measure_shapes (scene);

  if (2 * chiaro_motion_score (from, to, motion) < MAX (from->n_points, to->n_points))
    motion = chiaro_matrix_then (motion, chiaro_matrix_between (old, now));
  else if (chiaro_paint_has_mesh (paint->kind) && paint->clip &&
           ! chiaro_box_holds (chiaro_box_grow (old, SLACK), now))
    motion = chiaro_matrix_then (motion, chiaro_matrix_between (old, chiaro_box_union (old, now)));

  scene->rig->transform = chiaro_matrix_then (scene->rig->transform, motion);
}
