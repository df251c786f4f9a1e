/* Cutting a loop into pieces that are straight or circular. */
#pragma once

#include "trace/circle.h"

typedef struct
{
  int          first, count; /* samples */
  gboolean     straight;
  ChiaroCircle circle; /* distances from it grow to the left */
} ChiaroPiece;

/* ChiaroPieces in order, perhaps with samples between them that belong to none. There are none
 * at all once it is canceled. */
GArray *chiaro_loop_cut (const ChiaroLoop *loop, GCancellable *cancellable);

/* Fits `circle` to the piece's samples, and returns its cost: their misfit, and its own. */
double chiaro_piece_fit (ChiaroPiece *piece, const ChiaroLoop *loop);

/* The direction of travel abreast of `p`. */
static inline ChiaroPoint
chiaro_piece_direction (const ChiaroPiece *piece, ChiaroPoint p)
{
  ChiaroPoint left;

  chiaro_circle_distance (&piece->circle, p, &left);
  return chiaro_point_turn (left);
}

static inline int
chiaro_piece_last (const ChiaroPiece *piece)
{
  return piece->first + piece->count - 1;
}
