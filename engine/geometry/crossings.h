#pragma once

#include "geometry/rings.h"

/* How many pairs of edges cross, not merely touch, in a GPtrArray of rings. Counting stops once
 * `limit` is passed. Gives -1 if so many edges lie near each other that it would take too long. */
int chiaro_rings_count_crossings (const GPtrArray *all, int limit);

/* The same for one open line. */
int chiaro_line_count_crossings (const ChiaroPoint *points, int n_points, int limit);

/* 1 if any two edges come within `gap`, but for the corner that neighbors share, and else 0. Gives
 * -1 as above. */
int chiaro_rings_find_contact (const ChiaroRings *rings, double gap);
