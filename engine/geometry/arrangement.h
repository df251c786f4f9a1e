/* The edges and faces that the fragments of rings make.
 *
 * Edge e has the half-edges 2e and 2e + 1, which run opposite ways. A half-edge's face lies on the
 * side of (-dy, dx), as the inside of a polygon does. */
#pragma once

#include "geometry/snap-rounding.h"

typedef struct
{
  const ChiaroPoint *nodes;
  int                n_nodes, n_edges;

  int *members; /* the fragments' numbers, edge by edge */
  int *starts;  /* in `members`, for each edge and one more */

  /* For each half-edge. */
  int *origins;
  int *turns; /* the next from the same node, turning away from this one's face */
  int *next;  /* leads through all that border the same face, though not always end to end */

  int outer; /* a half-edge of the unbounded face, or -1 if there are none */
} ChiaroArrangement;

/* It borrows the nodes. Fails only if it is canceled, and is to be cleared even then. */
gboolean chiaro_arrangement_init (ChiaroArrangement  *self,
                                  const ChiaroNoding *noding,
                                  GCancellable       *cancellable,
                                  GError            **error);
void     chiaro_arrangement_clear (ChiaroArrangement *self);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (ChiaroArrangement, chiaro_arrangement_clear)
