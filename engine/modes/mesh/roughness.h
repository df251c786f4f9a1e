#pragma once

#include "modes/mesh/net.h"

/* How the rounds have gone for one cell. */
typedef struct
{
  float change;    /* the most that a value moved when its triangles were last split */
  float tolerance; /* of roughness in the present round, or INFINITY if it is not being split */
} ChiaroProgress;

/* For each point, how long the sides there may be in the next round; NULL if no round is needed.
 * Sets the tolerance of each cell. Triangles up to `min_size` long are not split. */
double *chiaro_net_find_sizes (const ChiaroNet  *net,
                               const ChiaroPlan *plan,
                               ChiaroProgress   *progress,
                               double            min_size);
