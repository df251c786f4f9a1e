#include "color/kernels.h"
#include "modes/paint/gradients.h"
#include "raster/image-sheet.h"

typedef struct
{
  ChiaroGradientSpec spec;
  double             slope; /* of the position, for each px */
} Linear;

gboolean
chiaro_paint_geometry_get_axis (const ChiaroPaintGeometry *geometry,
                                ChiaroMatrix              *to_position,
                                GError                   **error)
{
  ChiaroPoint from = CHIARO_PAINT_POINT (geometry, 0);
  ChiaroPoint way = chiaro_point_sub (CHIARO_PAINT_POINT (geometry, 1), from);

  if (chiaro_point_length (way) < 1 / CHIARO_MAX_COORDINATE)
    return chiaro_fail (error, CHIARO_ERROR_INVALID,
                        _ ("The gradient starts and ends at the same point."));

  *to_position = chiaro_matrix_invert (chiaro_matrix_then (
      (ChiaroMatrix) { way.x, way.y, -way.y, way.x, from.x, from.y }, geometry->transform));
  return TRUE;
}

static gpointer
prepare (gconstpointer paint, const ChiaroShaderContext *context)
{
  const Linear        *linear = paint;
  ChiaroGradientTable *table = g_new (ChiaroGradientTable, 1);

  chiaro_gradient_table_init (table, &linear->spec, linear->slope / context->scale, 0,
                              context->format);
  return table;
}

static void
shade (gconstpointer prepared, const ChiaroSpan *span, float *rgba)
{
  const ChiaroGradientTable *table = prepared;
  ChiaroColorTable           colors = table->levels[0].colors;

  if (table->period == 0)
    {
      chiaro_color_kernels ()->look_up (&colors, span->start[0], span->step[0], span->skip,
                                        span->n_pixels, rgba);
      return;
    }

  for (int i = 0; i < span->n_pixels; i++)
    ((ChiaroLanes *) rgba)[i] = chiaro_color_table_look_up (
        &colors, chiaro_gradient_table_wrap (table, span->start[0] +
                                                        (double) (span->skip + i) * span->step[0]));
}

static const ChiaroShader linear_shader = { prepare, shade, NULL, chiaro_gradient_table_free,
                                            chiaro_gradient_spec_free };

ChiaroSheet *
chiaro_surface_add_mapped (ChiaroSurface      *surface,
                           ChiaroBox           box,
                           ChiaroMatrix        matrix,
                           const ChiaroShader *shader,
                           gpointer            paint)
{
  ChiaroSheet *sheet = chiaro_surface_add_sheet (surface, 2, shader, paint);

  chiaro_sheet_cover_box (sheet, box);
  for (gsize i = 0; i < sheet->points->len; i++)
    {
      ChiaroPoint p =
          chiaro_point_transform (g_array_index (sheet->points, ChiaroPoint, i), &matrix);

      g_array_index (sheet->values, float, 2 * i) = (float) p.x;
      g_array_index (sheet->values, float, 2 * i + 1) = (float) p.y;
    }

  return sheet;
}

ChiaroSheet *
chiaro_surface_add_linear (ChiaroSurface            *surface,
                           ChiaroBox                 box,
                           ChiaroMatrix              to_position,
                           const ChiaroGradientSpec *spec)
{
  Linear linear = { *spec, hypot (to_position.xx, to_position.xy) };

  chiaro_ramp_ref (spec->ramp);
  return chiaro_surface_add_mapped (surface, box, to_position, &linear_shader,
                                    g_memdup2 (&linear, sizeof linear));
}
