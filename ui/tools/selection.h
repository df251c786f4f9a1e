/* Selecting anchors, as every mode does it. */
#pragma once

#include "ui/tools/tools.h"

/* In px: a paint's vertices that are this close are one node. */
#define CHIARO_SAME_PLACE 1e-3

/* FALSE if nothing was selected. */
gboolean chiaro_selection_clear (ChiaroDocument *document);

/* Moves the selected anchors. FALSE if there are none, or the mode does not move them. */
gboolean chiaro_selection_nudge (ChiaroDocument *document, ChiaroPoint by);

/* For a click on something: clears the selection unless Shift is down. Returns whether the thing is
 * then to be selected, which Shift denies to one that was. */
gboolean chiaro_selection_begin_click (ChiaroGesture *gesture, gboolean was_selected);

/* The rubber band. Finishing it returns FALSE, and does nothing, after a mere click. */
void     chiaro_band_draw (const ChiaroGesture *gesture, ChiaroPen *pen);
gboolean chiaro_band_finish (ChiaroGesture *gesture);

/* For where there is nothing else. */
extern const ChiaroGrip chiaro_band_grip;

/* Commands: all or, with 0, none; and the next anchor or the one before, instead or as well. */
void chiaro_selection_set_all (ChiaroDocument *document, int marks);
void chiaro_selection_step (ChiaroDocument *document, int direction);
void chiaro_selection_extend (ChiaroDocument *document, int direction);

#define CHIARO_SELECTION_COMMANDS                                                        \
  { "<Primary>a", chiaro_selection_set_all, CHIARO_MARK_BOTH, FALSE },                   \
      { "<Primary><Shift>a", chiaro_selection_set_all, CHIARO_MARK_NONE, FALSE },        \
      { "n", chiaro_selection_step, 1, TRUE }, { "p", chiaro_selection_step, -1, TRUE }, \
      { "<Shift>n", chiaro_selection_extend, 1, FALSE },                                 \
  {                                                                                      \
    "<Shift>p", chiaro_selection_extend, -1, FALSE                                       \
  }

/* How far apart the anchors of one node may be; negative where each stands alone. */
double chiaro_selection_get_reach (const ChiaroDocument *document);

/* Selects the anchor, and the others of its node; or with no marks, deselects them. */
void chiaro_selection_mark_node (ChiaroDocument *document, int anchor, ChiaroMarks marks);
