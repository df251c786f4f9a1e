/* Loose triangles, as a surface that folds over itself leaves them. */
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

/* Rings whose winding number at a point is that of all the triangles, each taken as positive. */
ChiaroRings *chiaro_triangles_merge (const ChiaroTriangle *triangles, int n_triangles);
