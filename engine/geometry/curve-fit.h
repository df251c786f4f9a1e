#pragma once

#include "geometry/rings.h"
#include "geometry/shape.h"

/* A shape of few lines and curves that stays within `tolerance` px of rings that were flattened
 * from smooth ones, and keeps their corners. It is filled by the nonzero rule. */
ChiaroShape *chiaro_rings_fit_curves (const ChiaroRings *rings, double tolerance);

/* Likewise for points along one smooth curve. Appends its ChiaroAnchors, but for the first if there
 * are any already. `ways`, unless it is NULL, has its direction at each end. */
void chiaro_points_fit_curves (const ChiaroPoint *points,
                               int                n,
                               const ChiaroPoint *ways,
                               double             tolerance,
                               GArray            *anchors);
