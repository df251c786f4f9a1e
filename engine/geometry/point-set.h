/* A hash table of points that finds any within `reach` of a query. */
#pragma once

#include "geometry/point.h"

typedef struct
{
  ChiaroPoint *points;
  int         *slots; /* 1 + an index into `points`, or 0 */
  int          n_points;
  gsize        mask;
  double       reach;
} ChiaroPointSet;

/* `reach` should be well below a hundredth of a pixel. */
ChiaroPointSet chiaro_point_set_new (gsize capacity, double reach);
void chiaro_point_set_clear (ChiaroPointSet *set);

/* The index of a point near `p`, which is added if there is none. */
int chiaro_point_set_intern (ChiaroPointSet *set, ChiaroPoint p);
