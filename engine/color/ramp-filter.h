/* The mean color of any stretch of a ramp. */
#pragma once

#include "color/ramp.h"

typedef struct ChiaroRampFilter ChiaroRampFilter;

ChiaroRampFilter *chiaro_ramp_filter_new (const ChiaroRamp *ramp, ChiaroBlendSpace space);
void              chiaro_ramp_filter_free (ChiaroRampFilter *filter);

/* The format of the means: premultiplied float RGBA. */
const Babl *chiaro_ramp_filter_get_format (const ChiaroRampFilter *filter);

/* The mean between two positions, in either order. Beyond 0 and 1 the end colors go on. */
void chiaro_ramp_filter_mean (const ChiaroRampFilter *filter, double a, double b, float rgba[4]);

/* The color at one position. */
ChiaroColor chiaro_ramp_filter_get_color (const ChiaroRampFilter *filter, double position);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroRampFilter, chiaro_ramp_filter_free)
