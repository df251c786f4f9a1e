#pragma once

#include "modes/contour/roof.h"

/* The last resort: a roof whose height is the Euclidean distance to the outline, which rounds the
 * contours at reflex corners. `reach` is as in ChiaroRoofStyle. NULL if canceled or if GEOS fails.
 */
ChiaroRoof *
chiaro_roof_from_distance (const ChiaroRings *polygon, double reach, GCancellable *cancellable);
