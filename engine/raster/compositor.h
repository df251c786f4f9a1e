/* Lays pixels over others, by the W3C's Compositing and Blending Level 1. */
#pragma once

#include "base/lanes.h"
#include "raster/surface.h"

/* Derived: a few roundings of a float. */
#define CHIARO_NEARLY_OPAQUE 0.999999f

typedef enum
{
  CHIARO_SOURCE_OVER,
  CHIARO_SOURCE_ATOP,
  CHIARO_SOURCE_IN,
  CHIARO_DESTINATION_OVER,
  CHIARO_DESTINATION_IN,
  CHIARO_COPY
} ChiaroPorterDuff;

/* Of a premultiplied source and backdrop. Atop keeps the backdrop's alpha exactly. */
static inline ChiaroLanes
chiaro_porter_duff (ChiaroPorterDuff rule, ChiaroLanes s, ChiaroLanes b)
{
  switch (rule)
    {
    case CHIARO_SOURCE_OVER:
      return s + b * (1 - s[3]);
    case CHIARO_SOURCE_ATOP:
      s = s[3] < CHIARO_NEARLY_OPAQUE ? s * b[3] + b * (1 - s[3]) : s * b[3];
      s[3] = b[3];
      return s;
    case CHIARO_SOURCE_IN:
      return s * b[3];
    case CHIARO_DESTINATION_OVER:
      return b + s * (1 - b[3]);
    case CHIARO_DESTINATION_IN:
      return b * MIN (s[3], 1);
    default:
      return s;
    }
}

/* Both rows are premultiplied float RGBA. `mask` has a factor for each pixel, or is NULL. */
void chiaro_composite (const ChiaroLayer *layer,
                       const float       *source,
                       const float       *mask,
                       int                n,
                       float             *backdrop);
