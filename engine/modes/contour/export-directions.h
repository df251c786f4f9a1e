/* Sectors: ranges of the uphill direction over which a shader's color hardly changes. */
#pragma once

#include "export/stops.h"
#include "modes/contour/export-planes.h"

typedef struct ChiaroDirections ChiaroDirections;

/* For the group and the heights of `slope`. It is freed with g_free(). */
ChiaroDirections *chiaro_directions_new (const ChiaroSlope *slope);

/* The numbers of the sectors that a polygon in `plane` runs through, as ints, in order. */
GArray *chiaro_directions_list (ChiaroDirections      *directions,
                                const ChiaroFacePlane *plane,
                                const ChiaroRings     *polygon);

/* The slope at the middle of a sector. */
ChiaroSlope chiaro_directions_get_slope (const ChiaroDirections *directions, int sector);

/* Finds a point of the line where a sector begins. Returns the line's unit normal, into the sector.
 */
ChiaroPoint
chiaro_sector_find_start (int sector, const ChiaroFacePlane *plane, ChiaroPoint *origin);
