/* Ranges of the uphill direction over which a shader's color hardly changes. */
#pragma once

#include "export/planes.h"
#include "export/stops.h"

typedef struct ChiaroBearings ChiaroBearings;

/* For the group and the heights of `slope`. */
ChiaroBearings *chiaro_bearings_new (const ChiaroSlope *slope);
void            chiaro_bearings_free (ChiaroBearings *bearings);

/* The numbers of the ranges that a polygon in `plane` runs through, as ints, in order. */
GArray *chiaro_bearings_list (ChiaroBearings        *bearings,
                              const ChiaroFacePlane *plane,
                              const ChiaroRings     *polygon);

/* The slope at the middle of a range. */
ChiaroSlope chiaro_bearings_get_slope (const ChiaroBearings *bearings, int bearing);

/* Finds a point of the line where a range begins. Returns the line's unit normal, into the range.
 */
ChiaroPoint
chiaro_bearing_find_start (int bearing, const ChiaroFacePlane *plane, ChiaroPoint *origin);
