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

typedef struct
{
  int    gradient;  /* in the artwork; or -1 */
  double low, high; /* the heights at its offsets 0 and 1 */
} ChiaroSlopeFit;

/* Leaves `fit` as it is if that will do for `slope`. Otherwise the artwork gets a new gradient,
 * unless it has one that can be stretched to match. Fails if there would be too many stops. */
gboolean chiaro_slope_fit (const ChiaroSlope *slope,
                           ChiaroArtwork     *artwork,
                           ChiaroSlopeFit    *fit,
                           GError           **error);
