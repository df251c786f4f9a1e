/* The solid fill mode: one sheet of one color. */
#include "base/parallel.h"
#include "export/job.h"
#include "raster/flat-shader.h"
#include "raster/image-sheet.h"
#include "scene/object.h"

static ChiaroSurface *
solve (const ChiaroObject *object, ChiaroSolveJob *job, GError **error)
{
  const ChiaroFillSettings *fill = &object->settings.fill;
  GCancellable             *cancellable = chiaro_monitor_cancellable (job->monitor);
  g_autoptr (ChiaroRings)   outline =
      chiaro_shapes_find_cover (object->shapes, job->detail, cancellable, error);
  ChiaroSurface *surface;
  ChiaroSheet   *sheet;

  if (! outline)
    return NULL;

  /* One color has no bands to hide, and dither would speckle it. */
  surface = chiaro_surface_new (FALSE);
  surface->keeps_inside = TRUE;
  sheet = chiaro_surface_add_sheet (surface, 2, &chiaro_flat_shader,
                                    g_memdup2 (&fill->color, sizeof fill->color));
  chiaro_sheet_cover_box (sheet,
                          chiaro_box_grow (chiaro_rings_bounds (outline), CHIARO_FACET_MARGIN));
  chiaro_rings_append (sheet->outline, outline);

  return surface;
}

static gboolean
draw_artwork (const ChiaroExportJob *job, GError **error)
{
  return chiaro_export_flat_color (job, job->object->settings.fill.color, error);
}

const ChiaroModeClass chiaro_fill_class = {
  .info = &chiaro_fill_info,
  .solve = solve,
  .draw_artwork = draw_artwork,
};
