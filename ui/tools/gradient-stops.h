/* A gradient's stops on the canvas, along a line that the mode gives. One of them may be selected,
 * and the gradient's strip then chooses it too. */
#pragma once

#include "ui/tools/tools.h"

/* Chosen: a step is a pixel or two of the window. */
#define CHIARO_STOP_LINE_STEPS 512

/* One whose ends are the same point shows no stops. */
typedef struct
{
  ChiaroPoint ends[2];
  gboolean    has_diamond[2]; /* a stop at that end colors the mode's diamond */

  /* In the ramp, at even steps from end to end. A stop shows where its position first comes. */
  double positions[CHIARO_STOP_LINE_STEPS + 1];
} ChiaroStopLine;

/* Only the stops. */
void chiaro_stop_line_draw (const ChiaroStopLine *line, ChiaroDocument *document, ChiaroPen *pen);

/* The grip of a stop that is within reach, and nearer than `handle` unless that is NULL. Otherwise
 * NULL. Either way, the gesture's `part` becomes the nearest stop's index, or -1. */
const ChiaroGrip *chiaro_stop_line_pick (const ChiaroStopLine *line,
                                         ChiaroGesture        *gesture,
                                         const ChiaroPoint    *handle);

/* Whether the pointer is on the line. Then sets the gesture's `place`, and `t` to its position. */
gboolean chiaro_stop_line_find (const ChiaroStopLine *line, ChiaroGesture *gesture);

/* For the mode's own grips. The first selects the stop that was picked, or none, and the second
 * then asks for its color. The other two are for a place that was found on the line. */
void chiaro_stop_press (ChiaroGesture *gesture);
void chiaro_stop_recolor (ChiaroGesture *gesture);
void chiaro_stop_draw_new (const ChiaroGesture *gesture, ChiaroPen *pen);
void chiaro_stop_add (ChiaroGesture *gesture);

/* The selected stop's index, or -1. */
int chiaro_stop_get_selected (ChiaroDocument *document);

/* FALSE if none was selected. */
gboolean chiaro_stop_deselect (ChiaroDocument *document);

/* As for chiaro_tools_recolor(). */
gboolean
chiaro_stop_set_color (ChiaroDocument *document, ChiaroColor color, ChiaroColorParts parts);

/* Deletes the selected stop, unless it does not show on the line or is the only one. */
void chiaro_stop_line_delete (const ChiaroStopLine *line, ChiaroDocument *document);
