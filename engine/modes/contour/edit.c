/* The width is shown by a gauge that stands on the outline, below the deepest point. */
#include "edit/editing.h"
#include "modes/contour/area-edit.h"
#include "modes/contour/extent.h"
#include "modes/contour/height-mapping.h"
#include "modes/contour/letter-size.h"
#include "raster/surface.h"
#include "scene/bevel-curve.h"
#include "scene/scene.h"

typedef struct
{
  ChiaroPoint peak, foot; /* the deepest point, and the outline's nearest */
  double      depth;
  double      letter_depth, letter_size; /* what a fit to letters takes there, inward and outward */
} Facts;

static double
spread_nowhere (double size, gconstpointer unused)
{
  return 0;
}

/* In `outline`, each polygon's holes follow it. */
static void
measure_letters (Facts *facts, const ChiaroRings *outline)
{
  g_autoptr (GPtrArray) polygons = chiaro_rings_array_new ();
  g_autofree double    *sizes = NULL;
  double                least = INFINITY;

  for (int i = 0, end; i < outline->n_rings; i++)
    {
      ChiaroRings ring = chiaro_rings_view (outline, i, &end);

      if (i == 0 || chiaro_rings_area (&ring) > 0)
        g_ptr_array_add (polygons, chiaro_rings_new ());
      chiaro_rings_append (polygons->pdata[polygons->len - 1], &ring);
    }

  sizes = chiaro_polygons_letter_sizes (polygons, spread_nowhere, NULL);
  for (guint i = 0; i < polygons->len; i++)
    {
      ChiaroBox box = chiaro_rings_bounds (polygons->pdata[i]);

      if (chiaro_box_contains (box, facts->peak) && chiaro_box_size (box) < least)
        {
          least = chiaro_box_size (box);
          facts->letter_size = sizes[i];
          facts->letter_depth = chiaro_polygon_letter_depth (polygons->pdata[i], facts->depth);
        }
    }
}

static void
find_peak (Facts *facts, const ChiaroSheet *sheet)
{
  const ChiaroPoint *points = (const ChiaroPoint *) sheet->points->data;
  double             least = INFINITY;

  for (guint i = 0; i < sheet->points->len; i++)
    if (g_array_index (sheet->values, float, (gsize) i * sheet->n_values) > facts->depth)
      {
        facts->depth = g_array_index (sheet->values, float, (gsize) i * sheet->n_values);
        facts->peak = points[i];
      }

  for (guint i = 0; i < sheet->rims->len; i++)
    {
      const int  *ends = g_array_index (sheet->rims, ChiaroRim, i).ends;
      ChiaroPoint foot =
          chiaro_point_mix (points[ends[0]], points[ends[1]],
                            chiaro_point_project (facts->peak, points[ends[0]], points[ends[1]]));

      /* Of equals, the leftmost. */
      double distance = chiaro_point_distance (foot, facts->peak) + 0.01 * (foot.x - facts->peak.x);

      if (distance < least)
        {
          least = distance;
          facts->foot = foot;
        }
    }

  measure_letters (facts, sheet->outline);
}

/* Its plain inward gradient, whatever is shown. NULL if it has none. */
static ChiaroSurface *
solve_plainly (const ChiaroObject *object, ChiaroSolver *solver, GCancellable *cancellable)
{
  const ChiaroContourSettings *shown = &object->settings.contour;
  ChiaroObject                *plain = chiaro_object_copy (object);
  g_autoptr (ChiaroScene)      scene = chiaro_scene_new_take (plain);

  chiaro_object_set_name (plain, NULL);
  plain->compositing = (ChiaroCompositing) { .visible = TRUE, .opacity = 1 };
  plain->settings.contour = chiaro_settings_get_defaults ()->contour;
  plain->settings.contour.miter_limit = shown->join == CHIARO_JOIN_ROUND ? 1 : shown->miter_limit;

  return chiaro_solver_start (solver, scene, 1, &(ChiaroMonitor) { .cancellable = cancellable },
                              NULL);
}

static void
analyze (ChiaroAnalysis     *analysis,
         const ChiaroObject *object,
         ChiaroSurface      *surface,
         ChiaroSolver       *solver,
         GCancellable       *cancellable)
{
  const ChiaroContourSettings *shown = &object->settings.contour;
  gboolean is_plain = shown->side == CHIARO_CONTOUR_INSIDE && shown->skew_x == 0 &&
                      shown->skew_y == 0 && shown->output == CHIARO_OUTPUT_COLOR &&
                      shown->surface == CHIARO_SURFACE_BEVEL;
  g_autoptr (ChiaroSurface) plain =
      is_plain ? chiaro_surface_ref (surface) : solve_plainly (object, solver, cancellable);

  chiaro_analysis_add_flats (analysis, object);
  analysis->facts = g_new0 (Facts, 1);
  analysis->free_facts = g_free;
  if (plain)
    find_peak (analysis->facts, plain->sheets->pdata[0]);
}

/* Lines have no inside, and so no deepest point. */
static void
stand_on_line (ChiaroGauge *gauge, const ChiaroObject *object)
{
  CHIARO_FOR_ANCHORS (at, object)
    if (chiaro_cursor_following (&at))
      {
        ChiaroBezier bezier = chiaro_cursor_segment (&at);
        ChiaroPoint  along = chiaro_point_unit (chiaro_bezier_direction (&bezier, 0.5));

        gauge->foot = chiaro_bezier_at (&bezier, 0.5);
        gauge->way = (ChiaroPoint) { along.y, -along.x };
        return;
      }
  gauge->width = 0;
}

static ChiaroGauge
get_gauge (const ChiaroEditState *state)
{
  static const Facts none;
  const Facts       *facts = chiaro_edit_get_facts (state) ? chiaro_edit_get_facts (state) : &none;
  const ChiaroContourSettings *settings = &state->draft->settings.contour;
  gboolean                     is_outward = settings->side != CHIARO_CONTOUR_INSIDE;
  ChiaroPoint                  way = is_outward ? chiaro_point_sub (facts->foot, facts->peak)
                                                : chiaro_point_sub (facts->peak, facts->foot);
  ChiaroGauge                  gauge = { facts->foot, chiaro_point_unit (way), settings->width, 0 };

  if (gauge.width == 0 && settings->fit == CHIARO_FIT_LETTERS && facts->letter_size > 0)
    gauge.width = is_outward ? chiaro_contour_outward_width (settings, facts->letter_size)
                             : chiaro_contour_fit_width (settings, facts->letter_depth);
  else if (gauge.width == 0)
    gauge.width = is_outward ? chiaro_contour_measure (state->draft).width
                             : chiaro_contour_fit_width (settings, facts->depth);
  if (facts->depth == 0 && is_outward)
    stand_on_line (&gauge, state->draft);
  else if (facts->depth == 0)
    gauge.width = 0;
  gauge.height = is_outward ? gauge.width : MIN (gauge.width, facts->depth);

  return gauge;
}

static void
plot_profile (const ChiaroSettings *settings, int n_steps, ChiaroPoint *points)
{
  for (int i = 0; i <= n_steps; i++)
    points[i].y = chiaro_bevel_level (&settings->contour, points[i].x);
}

/* Its gradient is left to the caller. A zero stands for the material's own color. */
static gboolean
recolor (ChiaroObject *object, ChiaroColor color, ChiaroColorParts parts)
{
  ChiaroContourSettings *settings = &object->settings.contour;
  ChiaroColor            own = settings->material_color;

  settings->color = chiaro_color_take_parts (settings->color, color, parts);
  if (settings->material && chiaro_color_equal (own, (ChiaroColor) { 0 }))
    chiaro_material_describe (settings->material, &own, NULL);
  if (! chiaro_color_equal (own, (ChiaroColor) { 0 }))
    settings->material_color = chiaro_color_take_parts (own, color, parts);

  return FALSE;
}

const ChiaroEditClass chiaro_contour_edit_class = {
  .recolor = recolor,
  .analyze_surface = analyze,
  .get_gauge = get_gauge,
  .actions = chiaro_area_actions,
  .plot_profile = plot_profile,
};
