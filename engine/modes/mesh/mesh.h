/* The diffusion mesh mode: an object's meshes, each solved as far as it has got. */
#pragma once

#include "modes/mesh/plate.h"
#include "scene/object.h"

ChiaroSurface *chiaro_mesh_solve (const ChiaroObject *object, ChiaroSolveJob *job, GError **error);
ChiaroSurface *chiaro_mesh_refine (ChiaroSolveJob *job, GError **error);

/* The plans of the object's meshes, bottom first, in a GPtrArray. Sets how many strokes lie in
 * none.
 */
GPtrArray *chiaro_object_plan_meshes (const ChiaroObject  *object,
                                      double               detail,
                                      guint               *n_unused,
                                      const ChiaroMonitor *monitor,
                                      GError             **error);
