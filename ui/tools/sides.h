/* Selecting the left or the right of a curve. */
#pragma once

#include "ui/tools/tools.h"

/* In the window's pixels: how far beside a curve a click picks that side. */
#define CHIARO_SIDE_REACH 16

/* The sides that both ends of an anchor's segment have selected. */
ChiaroMarks chiaro_segment_get_marks (const ChiaroHandles *handles, int anchor);

/* Adds a line beside that segment, or on it for both sides, to the pen's path. */
void
chiaro_pen_add_side (ChiaroPen *pen, const ChiaroHandles *handles, int anchor, ChiaroMarks marks);

/* For a grip on the gesture's segment. `part` is the ChiaroMarks that a click gives its curve. */
extern const ChiaroGrip chiaro_side_grip;
void                    chiaro_side_draw (const ChiaroGesture *gesture, ChiaroPen *pen);
void                    chiaro_side_click (ChiaroGesture *gesture);

/* Commands: from both sides to the left, to the right and back; and from anchors to their curves.
 */
void chiaro_selection_next_side (ChiaroDocument *document, int unused);
void chiaro_selection_take_curves (ChiaroDocument *document, int unused);
