/* Lays pixels over others, by the W3C's Compositing and Blending Level 1. */
#pragma once

#include "raster/surface.h"

/* Both rows are premultiplied float RGBA. `mask` has a factor for each pixel, or is NULL. */
void chiaro_composite (const ChiaroLayer *layer,
                       const float       *source,
                       const float       *mask,
                       int                n,
                       float             *backdrop);
