/* Colors a paint's vertices from a picture. */
#include "paint/fit.h"
#include "paint/paint.h"

/* In px from the outline. Chosen: clear of a picture's own antialiased edge. */
#define INSET 2.5

/* The outline need only be near its curves. */
#define DETAIL 0.02

/* Stepping away from one side may come near another, as in a corner. */
#define N_STEPS 3

typedef struct
{
  const ChiaroRings *rings;
  const int         *successors;
} Outline;

static ChiaroPoint
step_inside (const Outline *outline, ChiaroPoint p)
{
  ChiaroPoint foot = p, inward = { 0, 0 };
  double      least = INFINITY;
  gboolean    is_inside = FALSE;

  for (int i = 0; i < outline->rings->n_points; i++)
    {
      ChiaroPoint a = outline->rings->points[i], b = outline->rings->points[outline->successors[i]];
      ChiaroPoint near = chiaro_point_mix (a, b, chiaro_point_project (p, a, b));
      double      distance = chiaro_point_distance (p, near);

      is_inside ^=
          (a.y <= p.y) != (b.y <= p.y) && (chiaro_triangle_area2 (a, b, p) > 0) == (a.y < b.y);
      if (distance < least)
        {
          least = distance;
          foot = near;
          inward = chiaro_point_turn (chiaro_point_unit (chiaro_point_sub (b, a)));
          if (chiaro_point_equal (near, a) || chiaro_point_distance (near, b) < 1e-9)
            foot = chiaro_point_mix (near, chiaro_point_mix (a, b, 0.5),
                                     MIN (2 * INSET / chiaro_point_distance (a, b), 1));
        }
    }

  return is_inside && least >= 0.9 * INSET ? p : chiaro_point_step (foot, inward, INSET);
}

gboolean
chiaro_scene_sample_paint (ChiaroScene     *scene,
                           ChiaroSampleFunc sample,
                           gpointer         data,
                           GError         **error)
{
  const ChiaroPaintSettings *paint = &scene->settings.paint;
  g_autoptr (ChiaroRig)      rig = NULL;
  g_autoptr (ChiaroRings)    rings = NULL;
  g_autofree int            *successors = NULL;

  if (! chiaro_settings_check (&scene->settings, error))
    return FALSE;
  if (chiaro_paint_is_gradient (paint->kind))
    return chiaro_fail (error, CHIARO_ERROR_INVALID,
                        _ ("This kind of paint has no vertices to color. Give it a gradient."));

  rings = paint->clip || ! chiaro_paint_has_mesh (paint->kind)
              ? chiaro_paint_fill_shapes (scene, DETAIL, NULL, error)
              : chiaro_rings_new ();
  if (! rings || ! chiaro_rig_check (scene->rig, error))
    return FALSE;

  rig = chiaro_scene_complete_rig (scene);
  successors = chiaro_rings_successors (rings);
  for (int i = 0; i < (int) rig->tints->len; i++)
    {
      ChiaroPoint p = chiaro_point_transform (chiaro_rig_locate_tint (rig, i), &rig->transform);

      for (int step = 0; step < N_STEPS; step++)
        p = step_inside (&(Outline) { rings, successors }, p);
      CHIARO_RIG_TINT (rig, i).has_color = TRUE;
      CHIARO_RIG_TINT (rig, i).color = sample (p, data);
    }

  chiaro_scene_take_complete_rig (scene, g_steal_pointer (&rig));
  return TRUE;
}
