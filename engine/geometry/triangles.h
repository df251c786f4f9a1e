/* Loose triangles and other small polygons, as a surface that folds over itself leaves them. */
#pragma once

#include "geometry/rings.h"

typedef struct
{
  ChiaroPoint corners[3];
} ChiaroTriangle;

/* The numbers of triangles that do not overlap, in an order in which any line along `direction`
 * meets them. */
int *chiaro_triangles_order_along (const ChiaroTriangle *triangles,
                                   int                   n_triangles,
                                   ChiaroPoint           direction);

/* Rings whose winding number at a point is how many of `tiles` hold it, whichever way they run.
 * Sides that two tiles share, point for point, are left out. */
ChiaroRings *chiaro_tiles_merge (const ChiaroRings *tiles);
