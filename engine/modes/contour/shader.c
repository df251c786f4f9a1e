/* From height alone to color or opacity. */
#include "modes/contour/shader.h"

#include "modes/contour/tables.h"
#include "raster/compositor.h"

static gpointer
prepare (gconstpointer mapping, const ChiaroShaderContext *context)
{
  return chiaro_tables_of_colors (mapping, context);
}

static void
shade (gconstpointer tables, const ChiaroSpan *span, float *rgba)
{
  chiaro_tables_look_up (tables, span, 0, span->n_pixels, rgba);
}

const ChiaroShader chiaro_contour_shader = { prepare, shade, NULL,
                                             (GDestroyNotify) chiaro_tables_free,
                                             (GDestroyNotify) chiaro_height_mapping_free };

static gpointer
prepare_feather (gconstpointer paint, const ChiaroShaderContext *context)
{
  return g_memdup2 (context, sizeof *context);
}

static void
feather (gconstpointer prepared, const ChiaroFieldRow *field, ChiaroStrip *colors)
{
  ChiaroLanes *pixels = (ChiaroLanes *) colors->rgba;

  colors->first = MAX (colors->first, field->sum.first);
  colors->end = MAX (MIN (colors->end, field->sum.end), colors->first);
  for (int x = colors->first; x < colors->end; x++)
    pixels[x] =
        chiaro_porter_duff (CHIARO_DESTINATION_IN, ((ChiaroLanes *) field->sum.rgba)[x], pixels[x]);
}

const ChiaroMixer chiaro_feather_mixer = { prepare_feather, feather, g_free, NULL };
