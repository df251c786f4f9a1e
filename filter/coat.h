/* Puts a row of the contour on the layer's own pixels. */
#pragma once

#include "raster/surface.h"
#include "scene/object.h"

typedef enum
{
  CHIARO_COAT_ATOP,    /* colors the layer, and keeps its alpha */
  CHIARO_COAT_BEHIND,  /* shows where the layer does not */
  CHIARO_COAT_OVER,    /* lies on the layer */
  CHIARO_COAT_WITHIN,  /* replaces the layer, within its alpha */
  CHIARO_COAT_INSTEAD, /* replaces the layer */
  CHIARO_COAT_FADE     /* multiplies the layer's alpha */
} ChiaroCoatRule;

typedef struct
{
  ChiaroCoatRule rule;
  float          full;    /* the layer's greatest alpha */
  float          edge[4]; /* the color at the outline, for pixels that the tracing left out */
} ChiaroCoat;

ChiaroCoatRule chiaro_coat_choose_rule (const ChiaroContourSettings *settings);

/* Changes `layer`, which has the row's width and its format, premultiplied. */
void chiaro_coat_apply (const ChiaroCoat *coat, const ChiaroFieldRow *row, float *layer);
