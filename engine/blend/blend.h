/* The blend mode: color that runs between edges, after Boyer and Bourdin, or along a ribbon. */
#pragma once

#include "raster/surface.h"
#include "scene/scene.h"

ChiaroSurface *chiaro_blend_solve (const ChiaroScene   *scene,
                                   double               detail,
                                   const ChiaroMonitor *monitor,
                                   GError             **error);
