/* The diffusion mesh mode: a scene's meshes, each solved as far as it has got. */
#pragma once

#include "mesh/plate.h"
#include "raster/surface.h"

typedef struct ChiaroMeshes ChiaroMeshes;

/* Nothing is solved yet, but meshes that `previous` has too are shared with it. That may be NULL.
 * Only meshes that are made `for_sharing` can be taken over later. */
ChiaroMeshes *chiaro_meshes_new (const ChiaroScene  *scene,
                                 double              detail,
                                 const ChiaroMeshes *previous,
                                 gboolean            for_sharing,
                                 GCancellable       *cancellable,
                                 GError            **error);
void          chiaro_meshes_free (ChiaroMeshes *meshes);

typedef enum
{
  CHIARO_GOAL_ANY,    /* a picture of every mesh */
  CHIARO_GOAL_BETTER, /* one more round for each */
  CHIARO_GOAL_FINAL
} ChiaroGoal;

/* After a failure the meshes are good only as a `previous`. */
ChiaroSurface *chiaro_meshes_solve (ChiaroMeshes        *meshes,
                                    ChiaroGoal           goal,
                                    const ChiaroMonitor *monitor,
                                    GError             **error);

gboolean chiaro_meshes_are_finished (const ChiaroMeshes *meshes);

/* The plans of the scene's meshes, bottom first, in a GPtrArray. Sets how many strokes lie in none.
 */
GPtrArray *chiaro_scene_plan_meshes (const ChiaroScene *scene,
                                     double             detail,
                                     guint             *n_unused,
                                     GCancellable      *cancellable,
                                     GError           **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroMeshes, chiaro_meshes_free)
