/* The profiles of a contour's bevel, and the curve that a user draws for one. */
#pragma once

#include "scene/bevel-curve.h"

/* The level of the settings' profile at `s`. Both run from 0 to 1. */
double chiaro_bevel_level (const ChiaroContourSettings *settings, double s);
