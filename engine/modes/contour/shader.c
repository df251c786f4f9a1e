/* From height alone to color or opacity. */
#include "modes/contour/shader.h"

#include "modes/contour/tables.h"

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
