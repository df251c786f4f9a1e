/* Gradient stops that follow a shader as the height changes. */
#pragma once

#include "export/artwork.h"
#include "export/probe.h"

typedef struct
{
  const ChiaroProbe *probe; /* for non-linear sRGB */
  int                group;
  float              values[CHIARO_MAX_VALUES]; /* those after the height */
  double             low, high;                 /* the heights that are needed */
} ChiaroSlope;

/* The index of a gradient for `slope` in the artwork, which gets a new one unless it has a match.
 * Narrows `low` and `high` to the heights at its offsets 0 and 1. -1 if it has too many stops. */
int chiaro_slope_fit (ChiaroSlope *slope, ChiaroArtwork *artwork, GError **error);
