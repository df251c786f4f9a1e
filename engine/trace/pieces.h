/* Cutting a loop into pieces that are straight or circular. */
#pragma once

#include "trace/circle.h"

typedef struct
{
  int          first, count; /* samples */
  gboolean     straight;
  ChiaroCircle circle; /* distances from it grow to the left */
} ChiaroLoopPiece;

/* ChiaroPieces in order, perhaps with samples between them that belong to none. There are none
 * at all once it is canceled. */
GArray *chiaro_loop_cut (const ChiaroLoop *loop, GCancellable *cancellable);

/* Fits `circle` to the piece's samples, and returns its cost: their misfit, and its own. */
double chiaro_loop_piece_fit (ChiaroLoopPiece *piece, const ChiaroLoop *loop);

/* The direction of travel abreast of `p`. */
static inline ChiaroPoint
chiaro_loop_piece_direction (const ChiaroLoopPiece *piece, ChiaroPoint p)
{
  ChiaroPoint left;

  chiaro_circle_distance (&piece->circle, p, &left);
  return chiaro_point_turn (left);
}

static inline int
chiaro_loop_piece_last (const ChiaroLoopPiece *piece)
{
  return piece->first + piece->count - 1;
}
