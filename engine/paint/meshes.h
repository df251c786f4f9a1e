/* The paints that are made of triangles or patches. */
#pragma once

#include "raster/surface.h"
#include "scene/scene.h"

/* `rig` is complete. `clip` may be NULL. */
gboolean chiaro_surface_add_rig (ChiaroSurface     *surface,
                                 const ChiaroScene *scene,
                                 const ChiaroRig   *rig,
                                 const ChiaroRings *clip,
                                 double             detail,
                                 GCancellable      *cancellable,
                                 GError           **error);
