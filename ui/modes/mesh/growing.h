/* Adding nodes and lines to a diffusion mesh. */
#pragma once

#include "ui/tools/tools.h"

/* The Add Node and Split tools. */
const ChiaroGrip *chiaro_pick_adder (ChiaroGesture *gesture);
const ChiaroGrip *chiaro_pick_knife (ChiaroGesture *gesture);

/* At the gesture's `place` on an edge; and under the pointer, inside a shape. */
void chiaro_add_on_edge (ChiaroGesture *gesture);
void chiaro_add_inside (ChiaroGesture *gesture);

/* Commands: a node halfway along each edge between selected nodes, or after the only one; and a
 * line between the two selected nodes. */
void chiaro_add_halfway (ChiaroDocument *document, int unused);
void chiaro_join_nodes (ChiaroDocument *document, int unused);
