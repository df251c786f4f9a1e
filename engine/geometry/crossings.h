#pragma once

#include "geometry/rings.h"

/* How many pairs of edges cross, not merely touch, in a GPtrArray of rings. Counting stops once
 * `limit` is passed. */
int chiaro_rings_count_crossings (const GPtrArray *all, int limit);
