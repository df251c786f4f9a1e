/* The ink lines of flat art, which stay as they are. */
#pragma once

#include "modes/contour/height-mapping.h"

/* Adds a sheet for each of the object's areas that is ink, beside the surface's others. */
gboolean chiaro_surface_add_ink (ChiaroSurface      *surface,
                                 const ChiaroObject *object,
                                 gboolean            gives_light,
                                 ChiaroSolveJob     *job,
                                 GError            **error);
