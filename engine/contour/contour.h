/* The contour mode: a ramp applied to the height of a roof, after Asente and Carr. */
#pragma once

#include "raster/surface.h"
#include "scene/scene.h"

/* The roofs of a scene, which hold for any colors. */
typedef struct ChiaroRoofing ChiaroRoofing;

/* Uses `*roofing` if it is the scene's, and otherwise replaces it. `n_attempts` is as for
 * chiaro_roof_raise(). */
ChiaroSurface *chiaro_contour_solve (const ChiaroScene   *scene,
                                     double               detail,
                                     int                  n_attempts,
                                     ChiaroRoofing      **roofing,
                                     const ChiaroMonitor *monitor,
                                     GError             **error);
void           chiaro_roofing_free (ChiaroRoofing *roofing);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroRoofing, chiaro_roofing_free)
