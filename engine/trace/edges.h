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

/* Fails if there are none, or too many. */
ChiaroMaskEdges      *
chiaro_mask_find_edges (const ChiaroMask *mask, GCancellable *cancellable, GError **error);
void chiaro_mask_edges_free (ChiaroMaskEdges *edges);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroMaskEdges, chiaro_mask_edges_free)
