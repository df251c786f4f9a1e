#pragma once

#include "geometry/rings.h"

/* How many pairs of edges cross, not merely touch, in a GPtrArray of rings. Counting stops once
 * `limit` is passed. Gives -1 if so many edges lie near each other that it would take too long. */
int chiaro_rings_count_crossings (const GPtrArray *all, int limit);

/* Whether no two edges come within `gap`, but for the corner that neighbors share. Also FALSE if
 * that cannot be told in linear time. */
gboolean chiaro_rings_keep_apart (const ChiaroRings *rings, double gap);
