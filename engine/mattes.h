/* Which results take their alpha from the mattes of their shapes. */
#pragma once

#include "raster/matting.h"
#include "scene/scene.h"

/* Gives the scene's surface a matting, if its shapes have mattes and it keeps within them. */
gboolean chiaro_surface_add_mattes (ChiaroSurface     *surface,
                                    const ChiaroScene *scene,
                                    double             detail,
                                    GError           **error);
