/* Points of color and two-sided strokes on the canvas. */
#pragma once

#include "ui/tools/tools.h"

/* The rings of the selected points, and the colors beside two-sided anchors. */
void chiaro_points_draw (ChiaroDocument *document, ChiaroPen *pen);

/* The grip on one of those, or NULL. */
const ChiaroGrip *chiaro_points_pick_handle (ChiaroGesture *gesture);

/* The grip beside a two-sided stroke, or NULL. */
const ChiaroGrip *chiaro_points_pick_side (ChiaroGesture *gesture);

/* The Points tool: its place among the mode's, and its grip. */
#define CHIARO_POINTS_TOOL 3
const ChiaroGrip *chiaro_points_pick (ChiaroGesture *gesture);
