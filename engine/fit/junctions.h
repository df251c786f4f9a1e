#pragma once

#include "fit/knots.h"

/* Makes open ends meet the sharp strokes and the other ends that are within `reach` px. */
void chiaro_knots_close_junctions (const GArray *knots, double reach);
