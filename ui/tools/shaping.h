/* The grips that change nodes and edges, and the Nodes tool of the modes that have no other. */
#pragma once

#include "ui/tools/tools.h"

/* Selects the node of the gesture's `handle`, and drags the selection. */
extern const ChiaroGrip chiaro_node_grip;
void                    chiaro_node_press (ChiaroGesture *gesture);
void                    chiaro_node_drag (ChiaroGesture *gesture);
void                    chiaro_node_release (ChiaroGesture *gesture);

/* The part of releasing that follows a drag: edges that have snapped at both ends become shared. */
void chiaro_node_drop (ChiaroGesture *gesture);

/* The grip on an anchor or on the end of its arm, or NULL. */
const ChiaroGrip *chiaro_pick_anchor (ChiaroGesture *gesture);

/* For a grip on a segment. */
void chiaro_edge_draw (const ChiaroGesture *gesture, ChiaroPen *pen);
void chiaro_edge_bend (ChiaroGesture *gesture);
void chiaro_edge_add_node (ChiaroGesture *gesture);

/* Bends the gesture's segment, selects its ends, or adds a node. */
extern const ChiaroGrip chiaro_edge_grip;

#define CHIARO_NODE_TOOL(pick, hint) { pick, hint, N_ ("Nodes"), "n", .icon = "gimp-tool-path" }
