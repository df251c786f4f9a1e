/* The paints that are made of triangles or patches. */
#pragma once

#include "modes/paint/geometry.h"
#include "raster/surface.h"

/* `geometry` is complete. `clip` may be NULL. */
gboolean chiaro_surface_add_geometry (ChiaroSurface             *surface,
                                      const ChiaroObject        *object,
                                      const ChiaroPaintGeometry *geometry,
                                      const ChiaroRings         *clip,
                                      double                     detail,
                                      GCancellable              *cancellable,
                                      GError                   **error);
