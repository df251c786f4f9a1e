/* The grips that change geometry. Anchors and edges that shapes share move together. */
#pragma once

#include "ui/tools/tools.h"

/* Selects a node, and drags the selection. */
extern const ChiaroGrip chiaro_node_grip;

/* Those of the one selected node. */
void              chiaro_handles_draw (ChiaroDocument *document, ChiaroPen *pen);
const ChiaroGrip *chiaro_handles_pick (ChiaroGesture *gesture);

/* For a grip on a segment. */
void chiaro_edge_draw (const ChiaroGesture *gesture, ChiaroPen *pen);
void chiaro_edge_bend (ChiaroGesture *gesture);

/* The selected nodes, up to `room` of them, each by its first anchor. Returns room + 1 if there are
 * more. */
int chiaro_selection_list_nodes (const ChiaroDocument *document, ChiaroCursor *nodes, int room);
