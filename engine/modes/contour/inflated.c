#include "modes/contour/inflated.h"

#include "base/parallel.h"
#include "modes/contour/footprints.h"

/* What is kept while light, material, relief and profile change. */
typedef struct
{
  GArray          *footprints;
  ChiaroInflation *inflation;
} Solved;

static void
free_solved (gpointer data)
{
  Solved *solved = data;

  g_array_unref (solved->footprints);
  chiaro_inflation_unref (solved->inflation);
  g_free (solved);
}

/* Footprints that may touch lie over each other too, so the outline is filled anew. */
static gboolean
make_outline (const Solved    *solved,
              const GPtrArray *shapes,
              gboolean         are_parted,
              ChiaroFlatness   flatness,
              GCancellable    *cancellable,
              GError         **error)
{
  ChiaroRings *outline = ((ChiaroSheet *) solved->inflation->bare->sheets->pdata[0])->outline;
  g_autoptr (GPtrArray)   others = are_parted ? chiaro_shapes_select_ink (shapes, FALSE) : NULL;
  g_autoptr (ChiaroRings) whole =
      others
          ? chiaro_polygons_join (chiaro_shapes_fill (others, flatness, FALSE, cancellable, error))
          : NULL;

  if (whole)
    chiaro_rings_append (outline, whole);
  for (guint i = 0; ! are_parted && i < solved->footprints->len; i++)
    chiaro_rings_append (outline, g_array_index (solved->footprints, ChiaroFootprint, i).polygon);

  return (whole || ! are_parted) && (outline->n_rings > 0 || chiaro_fail_empty (error));
}

static Solved *
solve (const ChiaroObject  *object,
       const ChiaroSheet   *band,
       ChiaroInflationPlan  plan,
       const ChiaroMonitor *monitor,
       GError             **error)
{
  GCancellable  *cancellable = chiaro_monitor_cancellable (monitor);
  ChiaroPoint    cell = chiaro_contour_get_cell (&object->settings.contour);
  ChiaroFlatness flatness = { plan.tolerance, CHIARO_DOMAIN_TURN };
  gboolean       are_parted = ! band && chiaro_shapes_are_parted (object->shapes, cell);
  Solved         solved = { 0 };

  solved.footprints =
      band ? chiaro_polygons_to_footprints (chiaro_operands_fill (
                 &(ChiaroOperand) { .rings = band->outline, .fill_rule = CHIARO_FILL_NONZERO }, 1,
                 cancellable, error))
           : chiaro_shapes_find_footprints (object->shapes, cell, flatness, FALSE, cancellable,
                                            error);
  if (! solved.footprints)
    return NULL;

  if (solved.footprints->len > 0 || chiaro_fail_empty (error))
    solved.inflation = chiaro_inflation_new (solved.footprints, are_parted, plan, monitor, error);
  if (solved.inflation &&
      make_outline (&solved, object->shapes, are_parted, flatness, cancellable, error))
    return g_memdup2 (&solved, sizeof solved);

  free_solved (g_memdup2 (&solved, sizeof solved));
  return NULL;
}

/* To the mapping, each form is an inward roof whose height is its own. In a height map, forms that
 * lie on each other share one scale. */
static ChiaroHeightMapping *
make_mapping (const ChiaroObject *object, const Solved *solved, double width, GError **error)
{
  ChiaroObject own = *object;
  gboolean     is_stacked = object->settings.contour.output == CHIARO_OUTPUT_HEIGHT &&
                        chiaro_shapes_have_areas (object->shapes);
  g_autofree ChiaroRoof *roofs = g_new0 (ChiaroRoof, solved->footprints->len);
  g_autoptr (GPtrArray)  all = g_ptr_array_new ();
  ChiaroHeightMapping   *mapping;

  own.settings.contour.side = CHIARO_CONTOUR_INSIDE;
  own.settings.contour.skew_x = own.settings.contour.skew_y = 0;
  for (guint i = 0; i < solved->footprints->len; i++)
    {
      const ChiaroBulge *bulge = &solved->inflation->bulges[i];

      roofs[i] =
          (ChiaroRoof) { .base = g_array_index (solved->footprints, ChiaroFootprint, i).polygon,
                         .depth = is_stacked
                                      ? MAX (bulge->stacked, bulge->rise > 0 ? 0 : bulge->depth)
                                      : bulge->depth,
                         .rise = bulge->rise };
      g_ptr_array_add (all, &roofs[i]);
    }

  mapping = chiaro_height_mapping_new (&own, &(ChiaroRoofs) { .all = all }, is_stacked ? 0 : width,
                                       error);
  if (mapping)
    mapping->inflation = g_atomic_rc_box_acquire (solved->inflation);

  return mapping;
}

ChiaroHeightMapping *
chiaro_contour_inflate (const ChiaroObject *object,
                        const char         *key,
                        const ChiaroSheet  *band,
                        ChiaroSurface      *surface,
                        ChiaroSolveJob     *job,
                        GError            **error)
{
  const ChiaroContourSettings *settings = &object->settings.contour;
  ChiaroInflationPlan          plan = { (band ? CHIARO_FACET_TOLERANCE : CHIARO_OUTLINE_TOLERANCE) /
                                            job->detail,
                                        job->detail, band ? 0 : settings->width, settings->even };
  g_autofree char             *own_key =
      g_strdup_printf ("inflated %s %a %a %a", key, plan.detail, plan.width, plan.even);
  const Solved *solved = chiaro_solve_job_find (job, own_key);

  if (! solved)
    {
      Solved *made = solve (object, band, plan, job->monitor, error);

      if (! made)
        return NULL;
      solved = chiaro_solve_job_store (job, own_key, made, free_solved);
      if (job->backdrop_alpha)
        g_debug ("solve: done");
    }

  if (solved->inflation->is_cut_short)
    chiaro_surface_warn (
        surface, _ ("An outline is too intricate to inflate finely, so its light may be uneven."));
  chiaro_surface_add_repainted (surface, solved->inflation->bare->sheets->pdata[0], NULL);

  return make_mapping (object, solved, plan.width, error);
}
