/* The grips that change geometry. */
#pragma once

#include "ui/tools/tools.h"

/* Selects the node of the gesture's `handle`, and drags the selection. */
extern const ChiaroGrip chiaro_node_grip;
void                    chiaro_node_press (ChiaroGesture *gesture);
void                    chiaro_node_drag (ChiaroGesture *gesture);
void                    chiaro_node_release (ChiaroGesture *gesture);

/* The grip on an anchor or on the end of its arm, or NULL. */
const ChiaroGrip *chiaro_pick_anchor (ChiaroGesture *gesture);

/* For a grip on a segment. */
void chiaro_edge_draw (const ChiaroGesture *gesture, ChiaroPen *pen);
void chiaro_edge_bend (ChiaroGesture *gesture);
