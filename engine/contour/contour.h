/* The contour mode: a ramp applied to the height of a roof, after Asente and Carr. */
#pragma once

#include "raster/surface.h"
#include "scene/scene.h"

/* `n_attempts` is as for chiaro_roof_raise(). */
ChiaroSurface *chiaro_contour_solve (const ChiaroScene   *scene,
                                     double               detail,
                                     int                  n_attempts,
                                     const ChiaroMonitor *monitor,
                                     GError             **error);
