/* Finds the lines along which a picture changes most. */
#pragma once

#include "fit/plane.h"

typedef struct
{
  ChiaroPoint point;
  double      angle;
  float       energy;
} ChiaroRidgePoint;

/* Each pixel's energy of change, in its third lane; the first two have its direction. Curvature
 * counts for `crease_weight` beside slope. The margin of `picture` must be filled. */
ChiaroPlane chiaro_plane_measure_change (const ChiaroPlane *picture, float crease_weight);

/* Up to `n_wanted` ridges of that energy, from its greatest peaks down to `least_energy`. Each is a
 * GArray of ChiaroRidgePoints, a pixel apart. Smooths the energy. */
GPtrArray *chiaro_change_find_ridges (ChiaroPlane *change, int n_wanted, float least_energy);
