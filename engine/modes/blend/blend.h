/* The blend mode: color that runs between edges, after Boyer and Bourdin, or along a ribbon. */
#pragma once

#include "raster/surface.h"
#include "scene/object.h"

ChiaroSurface *chiaro_blend_solve (const ChiaroObject *object, ChiaroSolveJob *job, GError **error);
