/* The first half of welding: which points of the traces become one. */
#pragma once

#include "drawing/drawing.h"

/* A place on a trace that is drawn to a joint. */
typedef struct
{
  int    trace;
  double place;
  int    anchor; /* in the scene, or CHIARO_NONE where another trace's anchor meets this one */
  int    joint;
} ChiaroKnot;

/* The ChiaroKnots of all used traces, in order along each, from its start to its end. `joints` has
 * room for a point for each anchor. Only owners with the same number in `families` are joined. */
GArray *chiaro_drawing_find_knots (ChiaroDrawing *drawing,
                                   const int     *families,
                                   ChiaroPoint   *joints,
                                   GError       **error);

/* Traces with one owner are not welded to each other. */
static inline int
chiaro_trace_owner (const ChiaroDrawing *drawing, int trace)
{
  int figure = drawing->traces[trace].figure;

  return figure != CHIARO_NONE ? figure : drawing->n_figures + trace;
}
