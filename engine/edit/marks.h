/* The selection, which is kept in the nodes' marks, and the changes that apply to all of it. */
#pragma once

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
ChiaroCursor chiaro_marks_find_first (const ChiaroScene *scene);
int          chiaro_marks_count (const ChiaroScene *scene);

void chiaro_marks_set_all (ChiaroScene *scene, ChiaroMarks marks);
void chiaro_marks_set_curve (ChiaroScene *scene, int curve, ChiaroMarks marks);
void chiaro_marks_set_box (ChiaroScene *scene, ChiaroBox box, ChiaroMarks marks);

/* The anchors within `weld` of `p`, which make one node. */
void chiaro_marks_set_node (ChiaroScene *scene, ChiaroPoint p, double weld, ChiaroMarks marks);

void chiaro_marked_move (ChiaroScene *scene, ChiaroPoint by);

/* Curves keep their form where they can. A closed stroke goes with its last but one anchor. */
void chiaro_marked_delete (ChiaroScene *scene);

/* NULL takes the colors away. */
void chiaro_marked_set_color (ChiaroScene *scene, const ChiaroColor *color);

/* Gives the marked sides those members of `shade` that `flags` names; or with NULL, takes them
 * away. */
void chiaro_marked_set_shade (ChiaroScene *scene, ChiaroShadeFlags flags, const ChiaroShade *shade);
