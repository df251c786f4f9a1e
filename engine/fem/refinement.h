/* Makes triangles well shaped and small enough, where their tagged sides stand for pieces of
 * curves. */
#pragma once

#include "geometry/triangulation.h"

typedef struct
{
  double max_skew; /* the greatest ratio of a triangle's circumradius to its shortest side */

  /* How fast sizes may grow with distance. With 0, a new point's size is interpolated. */
  double growth;

  int           max_triangles;
  GCancellable *cancellable;

  /* The point halfway along a tag's piece; and cutting it there, which returns the second half's
   * tag. */
  ChiaroPoint (*find_middle) (int tag, gpointer data);
  int (*halve) (int tag, gpointer data);

  /* The length up to which a sliver between curves is left alone, by its label. */
  double (*measure_sliver) (int label, gpointer data);
  gpointer data;

  /* Unless NULL: the greatest size halfway along a tag's piece. */
  double (*limit_size) (int tag, gpointer data);
} ChiaroRefinement;

/* Adds points until no side is longer than `sizes` says for each of its triangle's corners. It
 * stops early at `max_triangles`, and once canceled. */
void chiaro_triangulation_refine (ChiaroTriangulation    *mesh,
                                  const double           *sizes,
                                  const ChiaroRefinement *rules);
