/* Finds a roof's flat faces again, among the triangles of its sheet. */
#pragma once

#include "raster/surface.h"

typedef struct
{
  ChiaroPoint origin;
  double      height; /* there */
  ChiaroPoint rise;   /* of the height, for each px in x and in y */
  int         group;
} ChiaroFacePlane;

/* Returns the ChiaroFacePlanes, and sets each facet's plane in `owners`: -1 for a stray sliver. */
GArray *chiaro_sheet_find_planes (const ChiaroSheet *sheet, int *owners);

static inline double
chiaro_plane_height_at (const ChiaroFacePlane *plane, ChiaroPoint p)
{
  return plane->height + chiaro_point_dot (plane->rise, chiaro_point_sub (p, plane->origin));
}
