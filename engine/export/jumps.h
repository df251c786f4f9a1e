/* Lines inside a sheet at which its color jumps, as where one ribbon passes over another. */
#pragma once

#include "export/probe.h"

/* Adds two ChiaroPoints to `ends` for each short piece of such a line within `box`. */
void chiaro_probe_list_jumps (const ChiaroProbe *probe, ChiaroBox box, GArray *ends);

/* The edges of a polygon that such lines bound. */
typedef struct ChiaroCellEdges ChiaroCellEdges;

/* The polygon must outlive it. */
ChiaroCellEdges *chiaro_cell_edges_new (const ChiaroRings *polygon);
void             chiaro_cell_edges_free (ChiaroCellEdges *edges);

/* Moves a point that is on an edge or just beyond it inside, where the color is the polygon's own.
 * `found` is room for ints. */
ChiaroPoint
chiaro_cell_edges_keep_inside (const ChiaroCellEdges *edges, ChiaroPoint p, GArray *found);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroCellEdges, chiaro_cell_edges_free)
