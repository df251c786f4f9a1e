#pragma once

#include "raster/scanline.h"

/* Shades again each pixel of a shaded row that a crease crosses. Overwrites `line->shaded`. */
void chiaro_scanline_smooth_creases (ChiaroScanline          *line,
                                     const ChiaroDeviceSheet *device,
                                     GArray *const            near[CHIARO_N_PARTS],
                                     int                      y);
