/* Selecting handles, as every mode does it. Their marks are changed in a list, which is then set.
 */
#pragma once

#include "ui/tools/tools.h"

/* The first that is selected, or -1. */
int chiaro_handles_find_first (const ChiaroHandles *handles);

void chiaro_handles_mark_all (ChiaroHandles *handles, ChiaroMarks marks);
void chiaro_handles_mark_stroke (ChiaroHandles *handles, int stroke, ChiaroMarks marks);

/* That handle, and the others of its node. */
void chiaro_handles_mark_node (ChiaroHandles *handles, int handle, ChiaroMarks marks);

/* For a click on something: clears the marks unless Shift is down. Returns those that the thing is
 * to get, which Shift denies to one that was selected. */
ChiaroMarks chiaro_handles_begin_click (ChiaroHandles       *handles,
                                        const ChiaroGesture *gesture,
                                        gboolean             was_selected);

/* Selects the marked handles, and no regions. */
void chiaro_selection_set (ChiaroDocument *document, const ChiaroHandles *handles);

/* FALSE if nothing was selected. */
gboolean chiaro_selection_clear (ChiaroDocument *document);

/* Moves the selected handles, shapes or objects. FALSE if there are none, or the mode does not move
 * them. */
gboolean chiaro_selection_nudge (ChiaroDocument *document, ChiaroPoint by);

/* Round the selected shapes or objects. */
ChiaroBox chiaro_selection_get_box (const ChiaroDocument *document);

/* Of those, in one step of undo, or with a `kind`, as chiaro_document_edit() says. */
gboolean
chiaro_selection_transform (ChiaroDocument *document, const char *kind, ChiaroMatrix matrix);

/* Sets `point` to the first selected anchor, if there is one. */
gboolean chiaro_selection_find_anchor (const ChiaroDocument *document, ChiaroPoint *point);

/* The selected nodes, up to `room` of them. Returns room + 1 if there are more. */
int chiaro_selection_list_nodes (const ChiaroDocument *document, ChiaroPoint *nodes, int room);

/* The rubber band. Finishing it returns FALSE, and does nothing, after a mere click. */
void     chiaro_band_draw (const ChiaroGesture *gesture, ChiaroPen *pen);
void     chiaro_band_release (ChiaroGesture *gesture);
gboolean chiaro_band_finish (ChiaroGesture *gesture);

/* For where there is nothing else. */
extern const ChiaroGrip chiaro_band_grip;

/* Commands: all or, with 0, none; and the next node or the one before, instead or as well. */
void chiaro_selection_set_all (ChiaroDocument *document, int marks);
void chiaro_selection_step (ChiaroDocument *document, int direction);
void chiaro_selection_extend (ChiaroDocument *document, int direction);
