#pragma once

#include "modes/mesh/multigrid.h"

typedef struct
{
  ChiaroLevel       *level;
  ChiaroLanes       *values;
  const ChiaroLanes *low, *high;
  int                n_cells;
  const GArray      *neighbors; /* pairs of cells, each both ways round */
  guint8
       *cells; /* flags: at first for the cells that are not settled, and then for all that moved */
  float tolerance;
  int   n_threads;
  GCancellable *cancellable;
} ChiaroDescent;

/* Brings the values to the least bending that their ranges allow, to within about the
 * tolerance. */
void chiaro_descend (const ChiaroDescent *descent);
