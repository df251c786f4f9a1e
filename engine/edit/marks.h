/* The selection, which is kept in the nodes' marks, and the changes that apply to all of it. */
#pragma once

#include "modes/shading/anchor-shades.h"
#include "scene/cursor.h"

/* The sides of an anchor. Only shading curves tell them apart. */
typedef enum
{
  CHIARO_MARK_NONE = 0,
  CHIARO_MARK_LEFT = 1,
  CHIARO_MARK_RIGHT = 2,
  CHIARO_MARK_BOTH = 3
} ChiaroMarks;

/* Where `anchor` is NULL, nothing is selected. */
ChiaroCursor chiaro_marks_find_first (const ChiaroObject *object);
int          chiaro_marks_count (const ChiaroObject *object);

void chiaro_marks_set_all (ChiaroObject *object, ChiaroMarks marks);
void chiaro_marks_set_curve (ChiaroObject *object, int curve, ChiaroMarks marks);
void chiaro_marks_set_box (ChiaroObject *object, ChiaroBox box, ChiaroMarks marks);

/* The anchors within `weld` of `p`, which make one node. */
void chiaro_marks_set_node (ChiaroObject *object, ChiaroPoint p, double weld, ChiaroMarks marks);

void chiaro_marked_move (ChiaroObject *object, ChiaroPoint by);

/* Curves keep their form where they can. A closed stroke goes with its last but one anchor. */
void chiaro_marked_delete (ChiaroObject *object);

/* NULL takes the colors away. */
void chiaro_marked_set_color (ChiaroObject *object, const ChiaroColor *color);

/* Gives the marked sides those members of `shade` that `flags` names; or with NULL, takes them
 * away. */
void
chiaro_marked_set_shade (ChiaroObject *object, ChiaroShadeFlags flags, const ChiaroShade *shade);
