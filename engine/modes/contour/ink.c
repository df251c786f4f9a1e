#include "modes/contour/ink.h"

#include "base/parallel.h"
#include "modes/contour/footprints.h"
#include "raster/flat-shader.h"
#include "raster/image-sheet.h"
#include "raster/matting.h"

/* For numbers that are no color. */
static gpointer
prepare_as_is (gconstpointer paint, const ChiaroShaderContext *context)
{
  const ChiaroColor *c = paint;

  return g_memdup2 (&(ChiaroLanes) { (float) c->r, (float) c->g, (float) c->b, (float) c->a },
                    sizeof (ChiaroLanes));
}

static void
shade_as_is (gconstpointer prepared, const ChiaroSpan *span, float *rgba)
{
  chiaro_flat_shader.shade (prepared, span, rgba);
}

static ChiaroColor
choose_color (const ChiaroObject   *object,
              const ChiaroShape    *shape,
              gboolean              gives_light,
              const ChiaroSolveJob *job)
{
  const ChiaroColor *own = shape->nodes->len > 0 ? chiaro_shape_get_color (shape, 0) : NULL;

  if (gives_light)
    return (ChiaroColor) { 1, 1, 1, 0 };
  if (job->adds_only_light)
    return (ChiaroColor) { 0 };

  switch (object->settings.contour.output)
    {
    case CHIARO_OUTPUT_NORMAL:
      return (ChiaroColor) { 0.5, 0.5, 1, 1 };
    case CHIARO_OUTPUT_HEIGHT:
      return (ChiaroColor) { 0, 0, 0, 1 };
    default:
      return own ? *own : (ChiaroColor) { 0, 0, 0, 1 };
    }
}

/* A pixel beyond the outline takes the color of the nearest rim, which must not be the box's. */
static void
move_rims_to_outline (ChiaroSheet *sheet)
{
  g_autofree int *next = chiaro_rings_successors (sheet->outline);
  int             first = (int) sheet->points->len;

  g_array_set_size (sheet->rims, 0);
  for (int i = 0; i < sheet->outline->n_points; i++)
    {
      chiaro_sheet_add_point (sheet, sheet->outline->points[i], (float[2]) { 0 });
      g_array_append_vals (sheet->rims, &(ChiaroRim) { { first + i, first + next[i] }, 0 }, 1);
    }
}

gboolean
chiaro_surface_add_ink (ChiaroSurface      *surface,
                        const ChiaroObject *object,
                        gboolean            gives_light,
                        ChiaroSolveJob     *job,
                        GError            **error)
{
  static const ChiaroShader as_is = { prepare_as_is, shade_as_is, NULL, g_free, g_free };
  g_autoptr (GPtrArray)     inks = chiaro_shapes_select_ink (object->shapes, TRUE);
  gboolean                  is_color =
      ! gives_light && chiaro_settings_get_content (&object->settings) == CHIARO_CONTENT_COLORS;

  for (guint i = 0; i < inks->len; i++)
    {
      ChiaroColor             color = choose_color (object, inks->pdata[i], gives_light, job);
      g_autoptr (ChiaroRings) outline = chiaro_polygons_join (
          chiaro_shapes_fill (&(GPtrArray) { &inks->pdata[i], 1 },
                              (ChiaroFlatness) { CHIARO_OUTLINE_TOLERANCE / job->detail, G_PI },
                              FALSE, chiaro_monitor_cancellable (job->monitor), error));
      ChiaroSheet *sheet;

      if (! outline)
        return FALSE;
      if (outline->n_rings == 0)
        continue;

      sheet = chiaro_surface_add_sheet (surface, 2, is_color ? &chiaro_flat_shader : &as_is,
                                        g_memdup2 (&color, sizeof color));
      sheet->adjoins = TRUE;
      chiaro_rings_append (sheet->outline, outline);
      chiaro_sheet_cover_box (sheet,
                              chiaro_box_grow (chiaro_rings_bounds (outline), CHIARO_FACET_MARGIN));
      move_rims_to_outline (sheet);
    }

  return TRUE;
}
