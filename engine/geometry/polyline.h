/* A line through points, measured along its length. It is counted by reference. */
#pragma once

#include "geometry/box-tree.h"

typedef struct
{
  int            n_points; /* at least 1 */
  ChiaroPoint   *points;
  double        *places; /* the length up to each point */
  double         length;
  ChiaroBox      box;
  ChiaroBoxTree *tree; /* made by the first search */
  GArray        *found;
} ChiaroPolyline;

ChiaroPolyline *chiaro_polyline_new (const ChiaroPoint *points, int n_points);
ChiaroPolyline *chiaro_polyline_ref (ChiaroPolyline *line);
void            chiaro_polyline_unref (ChiaroPolyline *line);

/* The last point that is not beyond `place`. */
int         chiaro_polyline_find (const ChiaroPolyline *line, double place);
ChiaroPoint chiaro_polyline_at (const ChiaroPolyline *line, double place);

/* Appends the ChiaroPoints strictly between two places, going from the first to the second. */
void chiaro_polyline_list (const ChiaroPolyline *line, double from, double to, GArray *points);

/* Of a line that ends where it starts. Positive as rings.h says. */
double chiaro_polyline_area (const ChiaroPolyline *line);

/* The searches below are for one thread at a time. */

/* How often a line that ends where it starts runs round `p`. */
int chiaro_polyline_winding (ChiaroPolyline *line, ChiaroPoint p);

/* The distance from `p`, or INFINITY if it is above `reach`. `place` may be NULL. */
double chiaro_polyline_nearest (ChiaroPolyline *line, ChiaroPoint p, double reach, double *place);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroPolyline, chiaro_polyline_unref)
