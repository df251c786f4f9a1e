/* Finds the edges of a mask at half its greatest coverage, in its own pixels. */
#pragma once

#include "geometry/rings.h"
#include "trace/loop.h"

typedef struct
{
  GPtrArray   *loops;         /* ChiaroLoop */
  ChiaroRings *specks;        /* dots and holes of up to three pixels, which need no fitting */
  gboolean     omits_details; /* dots or hairlines */
} ChiaroMaskEdges;

/* Adds to `edges`, which are empty. Fails if there are none, or too many. */
gboolean chiaro_mask_find_edges (const ChiaroMask *mask,
                                 ChiaroMaskEdges  *edges,
                                 GCancellable     *cancellable,
                                 GError          **error);
