/* The paints that are made of triangles or patches. */
#pragma once

#include "modes/paint/rig.h"
#include "raster/surface.h"

/* `rig` is complete. `clip` may be NULL. */
gboolean chiaro_surface_add_rig (ChiaroSurface      *surface,
                                 const ChiaroObject *object,
                                 const ChiaroRig    *rig,
                                 const ChiaroRings  *clip,
                                 double              detail,
                                 GCancellable       *cancellable,
                                 GError            **error);
