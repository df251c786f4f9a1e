/* The solid fill mode: one sheet of one color. */
#include "base/parallel.h"
#include "edit/editing.h"
#include "export/job.h"
#include "geometry/fill.h"
#include "raster/flat-shader.h"
#include "raster/image-sheet.h"
#include "scene/object.h"

/* A hole's ring has a negative area. */
static ChiaroRings *
fill_holes (const GPtrArray *shapes, double detail, GCancellable *cancellable, GError **error)
{
  g_autoptr (ChiaroRings) outline = chiaro_shapes_find_outline (shapes, detail, cancellable, error);
  g_autoptr (ChiaroRings) outer = chiaro_rings_new ();
  ChiaroOperand           operand = { outer, CHIARO_FILL_NONZERO, NULL, CHIARO_OPERATOR_ADD };

  for (int i = 0, end; outline && i < outline->n_rings; i++)
    {
      ChiaroRings ring = chiaro_rings_view (outline, i, &end);

      if (chiaro_rings_area (&ring) > 0)
        chiaro_rings_append (outer, &ring);
    }

  return outline ? chiaro_polygons_join (chiaro_operands_fill (&operand, 1, cancellable, error))
                 : NULL;
}

static ChiaroSurface *
solve (const ChiaroObject *object, ChiaroSolveJob *job, GError **error)
{
  const ChiaroFillSettings *fill = &object->settings.fill;
  GCancellable             *cancellable = chiaro_monitor_cancellable (job->monitor);
  g_autoptr (ChiaroRings)   outline = (fill->fill_holes ? fill_holes : chiaro_shapes_find_cover) (
      object->shapes, job->detail, cancellable, error);
  ChiaroSurface *surface;
  ChiaroSheet   *sheet;

  if (! outline)
    return NULL;

  /* One color has no bands to hide, and dither would speckle it. */
  surface = chiaro_surface_new (FALSE);

  sheet = chiaro_surface_add_sheet (surface, 2, &chiaro_flat_shader,
                                    g_memdup2 (&fill->color, sizeof fill->color));
  chiaro_sheet_cover_box (sheet,
                          chiaro_box_grow (chiaro_rings_bounds (outline), CHIARO_FACET_MARGIN));
  chiaro_rings_append (sheet->outline, outline);

  return surface;
}

/* A matte would open the holes again. */
static ChiaroMattingPlan
plan_matting (const ChiaroObject *object, const ChiaroSurface *surface)
{
  return (ChiaroMattingPlan) { object->settings.fill.fill_holes ? CHIARO_MATTING_NONE
                                                                : CHIARO_MATTING_REPLACE,
                               FALSE };
}

static gboolean
draw_artwork (const ChiaroExportJob *job, GError **error)
{
  return chiaro_export_flat_color (job, job->object->settings.fill.color, error);
}

/* Its one color counts as selected. */
static void
list_colors (const ChiaroEditState *state, GArray *colors)
{
  g_array_append_val (colors, state->draft->settings.fill.color);
}

static void
set_color (const ChiaroEditState *state, ChiaroColor color, ChiaroColorParts parts)
{
  ChiaroColor *own = &state->draft->settings.fill.color;

  *own = chiaro_color_take_parts (*own, color, parts);
}

const ChiaroModeClass chiaro_fill_class = {
  .edit = &(const ChiaroEditClass) { .list_colors = list_colors, .set_color = set_color },
  .info = &chiaro_fill_info,
  .solve = solve,
  .plan_matting = plan_matting,
  .draw_artwork = draw_artwork,
};
