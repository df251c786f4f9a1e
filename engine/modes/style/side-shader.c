/* The sides of an extrusion as a sheet, whose values are the depth and the light. */
#include "color/ramp-filter.h"
#include "color/tabulate.h"
#include "geometry/flatten.h"
#include "modes/style/extrusion.h"

/* How far a side goes toward black when it faces away from the light, and toward white when it
 * faces it. Chosen. */
#define DARKENING  0.8f
#define LIGHTENING 0.45f

/* Chosen: entries of the table for each device pixel of depth, and the most. */
#define ENTRIES_PER_PIXEL 8
#define MAX_ENTRIES       16384

typedef struct
{
  ChiaroRampFilter *filter;
  double            length; /* of the longest side, in px */
} Paint;

typedef struct
{
  const ChiaroRampFilter *filter;
  double                  footprint;
} Filling;

ChiaroLanes
chiaro_side_shade (ChiaroLanes color, float light)
{
  float dark = 1 + DARKENING * MIN (light, 0);

  return color * (ChiaroLanes) { dark, dark, dark, 1 } +
         (color[3] - color) * LIGHTENING * MAX (light, 0);
}

static ChiaroLanes
get_entry (int table, double depth, gconstpointer data)
{
  const Filling *filling = data;
  ChiaroLanes    mean;

  chiaro_ramp_filter_mean (filling->filter, depth - filling->footprint / 2,
                           depth + filling->footprint / 2, (float *) &mean);
  return mean;
}

static gpointer
prepare (gconstpointer data, const ChiaroShaderContext *context)
{
  const Paint *paint = data;
  double       n_pixels = MAX (paint->length * context->scale, 1);

  return chiaro_color_tables_new (
      &(ChiaroTableRange) { 0, 1, (int) MIN (ENTRIES_PER_PIXEL * n_pixels, MAX_ENTRIES) }, 1,
      get_entry, &(Filling) { paint->filter, 1 / n_pixels },
      chiaro_fish (chiaro_ramp_filter_get_format (paint->filter), context->format), 1);
}

static void
shade (gconstpointer table, const ChiaroSpan *span, float *rgba)
{
  for (int i = 0; i < span->n_pixels; i++)
    {
      float steps = (float) (span->skip + i);

      ((ChiaroLanes *) rgba)[i] = chiaro_side_shade (
          chiaro_color_table_look_up (table, span->start[0] + steps * span->step[0]),
          span->start[1] + steps * span->step[1]);
    }
}

static void
free_paint (gpointer paint)
{
  chiaro_ramp_filter_free (((Paint *) paint)->filter);
  g_free (paint);
}

static void
add_side (ChiaroSheet *sheet, const ChiaroSide *side)
{
  int first = (int) sheet->points->len, n = side->n_corners;

  for (int i = 0; i < n; i++)
    {
      ChiaroSideCorner corner = side->corners[i];
      ChiaroRim        line = { { first + i, first + (i + 1) % n }, 0 };

      chiaro_sheet_add_point (sheet, corner.point,
                              (float[]) { (float) corner.depth, (float) corner.light });
      if (i >= 2)
        g_array_append_vals (sheet->facets,
                             &(ChiaroFacet) { { first, first + i - 1, first + i }, 0 }, 1);

      /* The second and the last lead back, and mostly border the next side. */
      if ((i == 1 || i == n - 1) && ! side->is_creased[i == 1])
        continue;
      g_array_append_val (sheet->rims, line);
      if (i == 1 || i == n - 1)
        g_array_append_val (sheet->creases, line);
    }
}

ChiaroSheet *
chiaro_surface_add_sides (ChiaroSurface *surface, const GArray *sides, const ChiaroRamp *ramp)
{
  static const ChiaroShader shader = { prepare, shade, NULL, g_free, free_paint };
  Paint                    *paint = g_new0 (Paint, 1);
  ChiaroSheet              *sheet = chiaro_surface_add_sheet (surface, 2, &shader, paint);

  paint->filter = chiaro_ramp_filter_new (ramp, CHIARO_BLEND_PERCEPTUAL);
  sheet->rim_slack = 4 * CHIARO_FACET_TOLERANCE;
  for (guint i = 0; i < sides->len; i++)
    {
      const ChiaroSide *side = &g_array_index (sides, ChiaroSide, i);

      paint->length = MAX (paint->length, chiaro_point_distance (side->front, side->back));
      add_side (sheet, side);
    }

  return sheet;
}
