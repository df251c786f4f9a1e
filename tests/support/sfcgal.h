/* SFCGAL's straight skeleton, as the reference. */
#pragma once

#include <SFCGAL/capi/sfcgal_c.h>

#include "support.h"

/* The first ring is the shell. */
sfcgal_geometry_t *reference_polygon (const ChiaroRings *polygon);

/* The height of SFCGAL's roofs over a GPtrArray of polygons, in red, with an alpha of 1 at the
 * pixel centers that they hold. NULL if SFCGAL refuses a polygon. */
Picture *reference_heights (const GPtrArray *polygons, ChiaroRect rect);

/* In px: how closely heights must match the reference. */
#define HEIGHT_TOLERANCE 0.1
