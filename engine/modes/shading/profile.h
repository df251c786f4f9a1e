/* The cross-section of a strip: the limit curve of its control polygon. */
#pragma once

#include "base/lanes.h"

#define CHIARO_PROFILE_STEPS 256

/* At each step of the extent, and once more after the last, the weights of four heights: one just
 * beyond the curve, the one on it, and those of the profile's two points. */
typedef ChiaroLanes ChiaroProfile[CHIARO_PROFILE_STEPS + 2];

/* For the two points' fractions of the extent. The second counts as at least the first. */
void chiaro_profile_init (ChiaroProfile profile, double first, double second);
