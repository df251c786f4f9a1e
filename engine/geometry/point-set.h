/* A hash table of points that finds any near a query. */
#pragma once

#include "geometry/point.h"

typedef struct
{
  ChiaroPoint *points;
  int         *slots; /* 1 + an index into `points`, or 0 */
  int          n_points;
  gsize        capacity, mask;
  double       cells_per_pixel;
} ChiaroPointSet;

/* `reach` is the greatest that a query will have. */
ChiaroPointSet chiaro_point_set_new (gsize capacity, double reach);
void           chiaro_point_set_clear (ChiaroPointSet *set);

/* Makes room for `capacity` points in all, which moves `points`. */
void chiaro_point_set_reserve (ChiaroPointSet *set, gsize capacity);

/* The index of a point within `reach` of `p`, which is added if there is none. */
int chiaro_point_set_intern (ChiaroPointSet *set, ChiaroPoint p, double reach);
