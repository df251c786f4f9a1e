/* Distances to the outline of a mask, without tracing it. */
#pragma once

#include "base/base.h"

/* For each pixel of `area`, in rows without gaps: how far its center is from where the coverage
 * passes half of `full`. That is negative outside, and at most `limit` either way. Only the pixels
 * of the mask within `limit` + 2 of the area matter. */
float *chiaro_mask_measure_distances (const ChiaroMask *mask, int full, ChiaroRect area, int limit);

/* About the greatest distance inside: exact for upright strokes, and 29% short for a disc. */
double chiaro_mask_estimate_depth (const ChiaroMask *mask, int full);
