/* Which stroke and which anchor became which, when a path was edited. GIMP gives them no lasting
 * names, so this goes by their places. */
#pragma once

#include "edit/motion.h"

/* What a new stroke came from. */
typedef struct
{
  int          strand; /* among the old ones, or -1 */
  ChiaroMatrix motion; /* from the old to the new */
} ChiaroPairing;

/* One for each of `after`. `motion` is set to that of the whole shape. */
ChiaroPairing *
chiaro_strands_pair (const GPtrArray *before, const GPtrArray *after, ChiaroMatrix *motion);

/* For each bead of `after`, the one of `before` that it came from, or -1. `before` has had its
 * motion. The beads that are matched come in the same order, or if `is_reversed` in the opposite
 * one. */
int *
chiaro_strands_align (const ChiaroStrand *before, const ChiaroStrand *after, gboolean *is_reversed);
