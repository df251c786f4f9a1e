/* A blend is a ladder: color runs linearly along each rung, and from one rung to the next. */
#pragma once

#include "modes/blend/edge.h"

/* Of a ladder's length. Chosen: rungs this close are one. */
#define CHIARO_RUNG_TIE 1e-9

typedef struct
{
  ChiaroPoint ends[2];
  double      u;         /* along the ladder, from 0 to 1 */
  double      across[2]; /* of the whole blend, from 0 to 1 */

  /* Of what follows it in a ribbon, from 0 up. Parts with different numbers lie over each other. */
  int stratum;
} ChiaroRung;

/* The ChiaroRungs from edge `first` to the next: one at each point of either. */
GArray *chiaro_blend_list_rungs (const GArray *edges, guint first);

/* Those from the left border of a ribbon to the right. NULL if canceled. */
GArray *chiaro_ribbon_list_rungs (const ChiaroBlendEdge *edge,
                                  double                 width,
                                  double                 tolerance,
                                  GCancellable          *cancellable);

/* How many more rungs it takes to follow a ladder's folds. */
double chiaro_rungs_count_fold_steps (const GArray *rungs, double detail);

/* Small polygons that cover what a ladder does, with a `share` of those steps. */
ChiaroRings *chiaro_rungs_sweep (const GArray *rungs, double detail, double share);

/* What any of `tiles` covers, as polygons that do not overlap. */
ChiaroRings *
chiaro_tiles_unite (const ChiaroRings *tiles, GCancellable *cancellable, GError **error);

/* The same for several of those results, which it uses up. */
ChiaroRings *chiaro_covers_unite (ChiaroRings        **covers,
                                  int                  n_covers,
                                  const ChiaroMonitor *monitor,
                                  GError             **error);
