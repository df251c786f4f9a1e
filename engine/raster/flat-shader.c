#include "raster/flat-shader.h"

#include "base/lanes.h"
#include "color/fish.h"

static gpointer
prepare (gconstpointer color, const ChiaroShaderContext *context)
{
  ChiaroLanes *pixel = g_new (ChiaroLanes, 1);

  chiaro_fish_process (chiaro_fish (babl_format ("R'G'B'A double"), context->format), color, pixel,
                       1);
  return pixel;
}

static void
shade (gconstpointer pixel, const ChiaroSpan *span, float *rgba)
{
  for (int i = 0; i < span->n_pixels; i++)
    ((ChiaroLanes *) rgba)[i] = *(const ChiaroLanes *) pixel;
}

const ChiaroShader chiaro_flat_shader = { prepare, shade, NULL, g_free, g_free };
