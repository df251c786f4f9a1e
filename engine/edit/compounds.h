/* A compound is a stroke with those of its shape that lie in it: an O with its hole, or a mesh's
 * outline with its lines and nodes. It is what a click selects. */
#pragma once

#include "edit/editing.h"

/* A cursor at the first anchor of each stroke. */
GArray *chiaro_object_list_strokes (const ChiaroObject *object);

/* For such a cursor. */
gboolean chiaro_stroke_is_marked (const ChiaroCursor *first);

/* Of the curve itself. */
ChiaroBox chiaro_stroke_bounds (const ChiaroStroke *stroke);

/* The smallest closed stroke round `p`, if its shape is filled there. Its `anchor` is NULL if there
 * is none. Of several shapes, the topmost counts. */
ChiaroCursor chiaro_object_find_fill (const ChiaroObject *object, ChiaroPoint p);

/* A gboolean for each stroke: whether it is in a compound that is selected or under the pointer. */
GArray *chiaro_edit_find_shown (const ChiaroEditState *state);
