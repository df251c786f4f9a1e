/* Gradient stops that follow a shader as the height changes. */
#pragma once

#include "export/artwork.h"
#include "export/probe.h"

/* In px of height. Derived: a change within this is a hard stop that the shader has filtered. */
#define CHIARO_JUMP (2.0 / CHIARO_PROBE_SCALE)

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

/* The shader's colors, as ChiaroStops whose offsets are heights. Any thread may call it. */
GArray *chiaro_slope_sample (const ChiaroSlope *slope);

/* Leaves `fit` as it is if that will do for those `samples`. Otherwise the artwork gets a new
 * gradient, unless it has one that can be stretched to match. Fails if there would be too many
 * stops. */
gboolean chiaro_slope_fit (const GArray   *samples,
                           ChiaroArtwork  *artwork,
                           ChiaroSlopeFit *fit,
                           GError        **error);

/* The heights of the hard stops, as doubles in rising order. None is within twice CHIARO_JUMP of
 * another or of an end. */
GArray *chiaro_slope_list_jumps (const ChiaroSlope *slope);
