/* Hands a scene to its mode. */
#include "base/parallel.h"
#include "blend/blend.h"
#include "contour/contour.h"
#include "contour/roof.h"
#include "mattes.h"
#include "mesh/mesh.h"
#include "paint/paint.h"
#include "shading/shading.h"

/* Derived: at more detail, curves would be cut finer than their points are welded. */
#define MAX_DETAIL 64

struct ChiaroSolver
{
  ChiaroMeshes  *meshes;  /* of the last scene that had any */
  ChiaroTracing *tracing; /* likewise */
  ChiaroRoofing *roofing; /* likewise */
  ChiaroSurface *surface; /* the last result, or NULL after a failure */
  gboolean       is_finished;
};

ChiaroSolver *
chiaro_solver_new (void)
{
  return g_new0 (ChiaroSolver, 1);
}

void
chiaro_solver_free (ChiaroSolver *solver)
{
  if (! solver)
    return;

  chiaro_meshes_free (solver->meshes);
  chiaro_tracing_free (solver->tracing);
  chiaro_roofing_free (solver->roofing);
  chiaro_surface_unref (solver->surface);
  g_free (solver);
}

static ChiaroSurface *
solve_meshes (ChiaroSolver *solver, ChiaroGoal goal, const ChiaroMonitor *monitor, GError **error)
{
  ChiaroSurface *surface = chiaro_meshes_solve (solver->meshes, goal, monitor, error);

  solver->is_finished = ! surface || chiaro_meshes_are_finished (solver->meshes);
  return surface;
}

static ChiaroSurface *
solve_mode (ChiaroSolver        *solver,
            const ChiaroScene   *scene,
            double               detail,
            ChiaroGoal           goal,
            const ChiaroMonitor *monitor,
            GError             **error)
{
  ChiaroMeshes *meshes;

  solver->is_finished = TRUE;
  if (! chiaro_settings_check (&scene->settings, error) ||
      ! chiaro_check_counts (scene->shapes->len, chiaro_scene_count_anchors (scene), error))
    return NULL;

  switch (scene->settings.mode)
    {
    case CHIARO_MODE_CONTOUR:
      return chiaro_contour_solve (scene, detail, CHIARO_ROOF_ATTEMPTS, &solver->roofing, monitor,
                                   error);

    case CHIARO_MODE_DIFFUSION_MESH:
      meshes = chiaro_meshes_new (scene, detail, solver->meshes, goal != CHIARO_GOAL_FINAL,
                                  chiaro_monitor_cancellable (monitor), error);
      if (! meshes)
        return NULL;
      chiaro_meshes_free (solver->meshes);
      solver->meshes = meshes;
      return solve_meshes (solver, goal, monitor, error);

    case CHIARO_MODE_BLEND:
      return chiaro_blend_solve (scene, detail, monitor, error);

    case CHIARO_MODE_PAINT:
      return chiaro_paint_solve (scene, detail, monitor, error);

    case CHIARO_MODE_SHADING_CURVES:
      return chiaro_shading_solve (scene, detail, &solver->tracing, monitor, error);
    }

  g_return_val_if_reached (NULL);
}

static gboolean
omits_details (const ChiaroScene *scene)
{
  for (guint i = 0; i < scene->shapes->len; i++)
    if (((ChiaroShape *) scene->shapes->pdata[i])->omits_details)
      return TRUE;

  return FALSE;
}

static ChiaroSurface *
start (ChiaroSolver        *solver,
       const ChiaroScene   *scene,
       double               detail,
       ChiaroGoal           goal,
       const ChiaroMonitor *monitor,
       GError             **error)
{
  g_autoptr (ChiaroSurface) surface = NULL;

  detail = detail > 1 ? MIN (detail, MAX_DETAIL) : 1;
  surface = solve_mode (solver, scene, detail, goal, monitor, error);
  if (! surface || ! chiaro_surface_add_mattes (surface, scene, detail, error))
    return NULL;

  if (! surface->matting && omits_details (scene))
    chiaro_surface_warn (surface,
                         _ ("Some dots or hairlines could not be traced, and were left out."));
  return g_steal_pointer (&surface);
}

static ChiaroSurface *
keep (ChiaroSolver *solver, ChiaroSurface *surface)
{
  chiaro_surface_unref (solver->surface);
  solver->surface = surface ? chiaro_surface_ref (surface) : NULL;

  return surface;
}

ChiaroSurface *
chiaro_solver_start (ChiaroSolver        *solver,
                     const ChiaroScene   *scene,
                     double               detail,
                     const ChiaroMonitor *monitor,
                     GError             **error)
{
  return keep (solver, start (solver, scene, detail, CHIARO_GOAL_ANY, monitor, error));
}

gboolean
chiaro_solver_is_finished (const ChiaroSolver *solver)
{
  return solver->is_finished || ! solver->surface;
}

ChiaroSurface *
chiaro_solver_refine (ChiaroSolver *solver, const ChiaroMonitor *monitor, GError **error)
{
  ChiaroSurface *surface;

  g_return_val_if_fail (solver->surface, NULL);

  if (solver->is_finished)
    return chiaro_surface_ref (solver->surface);

  surface = solve_meshes (solver, CHIARO_GOAL_BETTER, monitor, error);
  if (surface && solver->surface->matting)
    chiaro_surface_set_matting (surface, solver->surface->matting);

  return keep (solver, surface);
}

ChiaroSurface *
chiaro_scene_solve (const ChiaroScene   *scene,
                    double               detail,
                    const ChiaroMonitor *monitor,
                    GError             **error)
{
  g_autoptr (ChiaroSolver) solver = chiaro_solver_new ();

  return start (solver, scene, detail, CHIARO_GOAL_FINAL, monitor, error);
}
