/* The colors for anchors that have none: the stretch of a ramp from its darkest color to its
 * lightest. A few anchors cannot show a whole ramp, and its two ends may well be alike. */
#pragma once

#include "color/ramp-filter.h"

typedef struct
{
  ChiaroRampFilter *filter;
  double            darkest, lightest; /* positions */
} ChiaroPalette;

ChiaroPalette chiaro_palette_new (const ChiaroRamp *ramp, ChiaroBlendSpace space);
void          chiaro_palette_clear (ChiaroPalette *palette);

/* `light` runs from 0 to 1. */
ChiaroColor chiaro_palette_get (const ChiaroPalette *palette, double light);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (ChiaroPalette, chiaro_palette_clear)
