/* The image as it looks now, for the preview. */
#pragma once

#include <libgimp/gimp.h>

#include "chiaro.h"

/* Part of `visible` in sRGB, at `scale` or less. NULL if the user has turned layer previews off,
 * since GIMP then gives an icon instead. */
cairo_surface_t *chiaro_backdrop_new (GimpDrawable *visible, ChiaroRect area, double scale);
