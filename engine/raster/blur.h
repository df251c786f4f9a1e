/* A region under a Gaussian blur. */
#pragma once

#include "raster/region.h"

/* In standard deviations: how far a blur reaches. Derived: a 6,000th of it lies beyond. */
#define CHIARO_BLUR_REACH 3.6

typedef struct ChiaroBlur ChiaroBlur;

/* `deviation` is in scene space, and `slack` as for a region. The region must outlive it. */
ChiaroBlur *chiaro_blur_new (const ChiaroRegion *region,
                             double              deviation,
                             ChiaroMatrix        transform,
                             double              slack,
                             int                 n_threads);
void        chiaro_blur_free (ChiaroBlur *blur);

/* As chiaro_device_region_draw(). */
void chiaro_blur_draw (const ChiaroBlur *blur, ChiaroRect rect, float *alpha, gsize stride);
