/* Outlines that are seen from afar have many edges in each pixel, which a draft need not visit. */
#pragma once

#include "geometry/rings.h"

/* In square device pixels: what a draft's shortcut may cut off. Chosen: 5/255 of a pixel. */
#define CHIARO_DRAFT_SLACK 0.02

/* Lets points' successors skip others, wherever that changes the area by at most `slack`. One that
 * is skipped becomes its own successor. `points` are those of the rings, transformed. */
void chiaro_rings_add_shortcuts (const ChiaroRings *rings,
                                 const ChiaroPoint *points,
                                 double             slack,
                                 int               *successors);
