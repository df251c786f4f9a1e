#pragma once

#include "modes/contour/roof.h"

/* Sets `is_thorny` for each point of the base whose miter is a thorn, and returns how many it set.
 * The roof has its faces. A hairline narrower than `least_width` does not count. */
int chiaro_roof_mark_thorns (const ChiaroRoof *roof, double least_width, gboolean *is_thorny);
