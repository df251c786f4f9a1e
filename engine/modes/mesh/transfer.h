#pragma once

#include "modes/mesh/net.h"

/* A free control of a finer net, as a sum of the controls of one coarser triangle. */
typedef struct
{
  int    controls[6];
  float  weights[6];
  guint8 strongest[2]; /* the two that mostly move it, or one twice */
} ChiaroParents;

/* For each free control of `net`, which is over the plan's triangles. `origins` gives an old
 * triangle near each of those. */
ChiaroParents *chiaro_parents_find (const ChiaroPlan          *plan,
                                    const ChiaroNet           *net,
                                    const int                 *origins,
                                    const ChiaroTriangulation *old_mesh,
                                    const ChiaroNet           *old_net,
                                    int                        n_threads);

/* Works on differences, so that a constant comes out exactly. */
static inline ChiaroLanes
chiaro_parents_sum (const ChiaroParents *parents, const ChiaroLanes *values)
{
  ChiaroLanes first = values[parents->controls[0]], sum = { 0 };

  for (int j = 1; j < 6; j++)
    sum += parents->weights[j] * (values[parents->controls[j]] - first);

  return first + sum;
}
