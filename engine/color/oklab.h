/* Colors by their lightness, chroma and hue in Oklab. */
#pragma once

#include "base/base.h"

/* With as much of its chroma as sRGB holds. */
ChiaroColor chiaro_color_from_oklab (double lightness, double a, double b, double alpha);
