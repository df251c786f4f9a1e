#pragma once

#include "geometry/triangulation.h"

/* The constrained Delaunay triangulation of distinct points, and of four more round them, which
 * come last. Edge i, between two points, gets the tag 2 i forward and 2 i + 1 backward. NULL if
 * edges cross, repeat or run through a point. */
ChiaroTriangulation *
chiaro_delaunay_new (const ChiaroPoint *points, int n_points, const int (*edges)[2], int n_edges);
