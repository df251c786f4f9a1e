/* The geometry of a blend, which a change of color leaves as it is. */
#pragma once

#include "modes/blend/rung.h"
#include "scene/solve-job.h"

/* In px and radians. Measured: the rungs of coarser edges show in a gradient with many stops. */
#define CHIARO_BLEND_TOLERANCE 0.01
#define CHIARO_BLEND_MAX_TURN  0.05

typedef struct
{
  char        *key; /* in the cache, or NULL */
  gboolean     is_ribbon;
  int          n_ladders;
  GArray     **rungs;    /* of each ribbon, or from each edge to the next */
  ChiaroRings *cover;    /* polygons that do not overlap */
  double (*pairings)[2]; /* each edge's `start` and `way` */
} ChiaroLadders;

/* Pairs the `edges`. The result lasts as long as the job. */
const ChiaroLadders *chiaro_blend_get_ladders (const ChiaroObject *object,
                                               GArray             *edges,
                                               ChiaroSolveJob     *job,
                                               GError            **error);
