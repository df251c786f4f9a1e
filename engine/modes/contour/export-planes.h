/* Finds a roof's flat faces again, among the triangles of its sheet. */
#pragma once

#include "raster/surface.h"

/* A sheet's values are the height, and may go on with the direction uphill. */
enum
{
  CHIARO_HEIGHT,
  CHIARO_UPHILL_X,
  CHIARO_UPHILL_Y,
  CHIARO_N_ROOF_VALUES
};

/* Values that are linear in position. */
typedef struct
{
  ChiaroPoint origin;
  double      values[CHIARO_N_ROOF_VALUES]; /* there */
  ChiaroPoint rises[CHIARO_N_ROOF_VALUES];  /* for each px in x and in y */
  int         group;
} ChiaroFacePlane;

/* Returns the ChiaroFacePlanes, and sets each facet's plane in `owners`: -1 for a stray sliver. */
GArray *chiaro_sheet_find_planes (const ChiaroSheet *sheet, int *owners);

static inline double
chiaro_plane_evaluate (const ChiaroFacePlane *plane, int value, ChiaroPoint p)
{
  return plane->values[value] +
         chiaro_point_dot (plane->rises[value], chiaro_point_sub (p, plane->origin));
}

static inline ChiaroPoint
chiaro_plane_get_uphill (const ChiaroFacePlane *plane, ChiaroPoint p)
{
  return (ChiaroPoint) { chiaro_plane_evaluate (plane, CHIARO_UPHILL_X, p),
                         chiaro_plane_evaluate (plane, CHIARO_UPHILL_Y, p) };
}
