#pragma once

#include "modes/contour/front.h"

/* In px: how far a checked roof may be from exact. Derived: twice what a trim may move. */
#define CHIARO_ROOF_TOLERANCE (2 * CHIARO_TRIM_REACH)

/* Adds the triangles of a finished front's faces to its roof. FALSE unless they cover the base
 * once, with a continuous height. */
gboolean chiaro_wavefront_make_faces (const ChiaroWavefront *front);
