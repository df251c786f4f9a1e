/* Lines inside a sheet at which its color jumps, as where one ribbon passes over another. */
#pragma once

#include "export/probe.h"

/* Adds two ChiaroPoints to `ends` for each short piece of such a line within `box`. */
void chiaro_probe_list_jumps (const ChiaroProbe *probe, ChiaroBox box, GArray *ends);

/* The edges of a polygon that such lines bound. */
typedef struct ChiaroFence ChiaroFence;

/* The polygon must outlive it. */
ChiaroFence *chiaro_fence_new (const ChiaroRings *polygon);
void         chiaro_fence_free (ChiaroFence *fence);

/* Moves a point that is on an edge or just beyond it inside, where the color is the polygon's own.
 * `found` is room for ints. */
ChiaroPoint chiaro_fence_keep_inside (const ChiaroFence *fence, ChiaroPoint p, GArray *found);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroFence, chiaro_fence_free)
