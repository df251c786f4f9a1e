/* Finds where a reflex vertex may next hit the front. See reach.c. */
#pragma once

#include "modes/contour/front.h"

/* `front` is at time 0, and must outlive the result. Free that with g_free(). */
ChiaroReach *chiaro_reach_new (const ChiaroWavefront *front);

/* Notes that no piece of the front is left in `plane`. */
void chiaro_reach_remove (ChiaroReach *reach, int plane);

/* The next HIT or LOOK for `vertex` that is later than `now`. Its time is infinite if none. */
ChiaroEvent chiaro_reach_find (ChiaroReach *reach, int vertex, Wide now);

/* How many nodes all searches so far have tested. */
gint64 chiaro_reach_get_work (const ChiaroReach *reach);
