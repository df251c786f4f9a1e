#pragma once

#include "scene/object.h"

/* As chiaro_scene_approximate(). */
ChiaroSurface *
chiaro_contour_approximate (const ChiaroObject *object, const ChiaroMask *alpha, int full);
