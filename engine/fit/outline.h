/* The outline of what a picture covers, which becomes that of its mesh. */
#pragma once

#include "fit/grid.h"
#include "fit/knots.h"

/* A picture as R'G'B'A bytes, in rows without gaps. */
typedef struct
{
  ChiaroGrid grid;
  guint8    *pixels;
} ChiaroBytes;

/* In scene space, with the inside on the right: the curves of a cut-out, if it has a crisp edge
 * that `most_anchors` can follow; else NULL. */
ChiaroShape *
chiaro_trace_cut_out (ChiaroBytes picture, int most_anchors, GCancellable *cancellable);

/* Takes a cut-out's coverage out of its alpha, and returns it in every lane. Beyond the edge, the
 * picture gets the colors nearest by. */
ChiaroPlane chiaro_plane_split_coverage (ChiaroPlane *picture);

/* Appends knots that give the outline the picture's colors, with one wherever those bend. FALSE,
 * with none appended, if that would take more than `most_knots`. With `is_forced` the lesser bends
 * are then passed over, or at last the outline's own anchors serve. */
gboolean chiaro_knots_add_outline (GArray            *knots,
                                   const ChiaroShape *outline,
                                   const ChiaroPlane *picture,
                                   ChiaroGrid         grid,
                                   int                most_knots,
                                   gboolean           is_forced);
