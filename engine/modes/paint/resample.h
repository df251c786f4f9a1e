/* Gives a mesh other rows and columns, or another kind, keeping its form and its colors. */
#pragma once

#include "modes/paint/geometry.h"

gboolean chiaro_paint_geometry_can_resample (const ChiaroPaintGeometry *geometry,
                                             ChiaroPaintKind            kind);

/* From a complete geometry, to one for the object's settings. */
ChiaroPaintGeometry *chiaro_paint_geometry_resample (const ChiaroPaintGeometry *geometry,
                                                     const ChiaroObject        *object);
