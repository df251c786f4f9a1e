/* A blend is a ladder: color runs linearly along each rung, and from one rung to the next. */
#pragma once

#include "modes/blend/edge.h"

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

/* Adds polygons that cover what a ladder does, for chiaro_tiles_unite(). */
void chiaro_rungs_sweep (const GArray *rungs, double detail, ChiaroRings *tiles);

/* What any of `tiles` covers, as polygons that do not overlap. */
ChiaroRings *
chiaro_tiles_unite (const ChiaroRings *tiles, GCancellable *cancellable, GError **error);
