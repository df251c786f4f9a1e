/* The shapes are filled twice: finely, for the outline that gives coverage, and as coarsely as the
 * facets allow, for the roofs. The paper does likewise, clipping its faces by the original path. */
#include "contour/contour.h"

#include "base/parallel.h"
#include "contour/roof.h"
#include "contour/shader.h"
#include "geometry/fill.h"
#include "geometry/tidy.h"

enum
{
  FILL_OUTLINE,
  FILL_BASES,
  N_FILLS
};

typedef struct
{
  const ChiaroScene *scene;
  double             detail;
  int                n_attempts;
  GCancellable      *cancellable;
  GPtrArray         *fills[N_FILLS];
  GError            *errors[N_FILLS];
  GPtrArray         *roofs;
} Solver;

static void
solver_clear (Solver *solver)
{
  for (int i = 0; i < N_FILLS; i++)
    {
      g_clear_pointer (&solver->fills[i], g_ptr_array_unref);
      g_clear_error (&solver->errors[i]);
    }
  g_clear_pointer (&solver->roofs, g_ptr_array_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Solver, solver_clear)

static void
make_fill (int which, int worker, gpointer data)
{
  Solver        *solver = data;
  ChiaroFlatness flatness = { CHIARO_OUTLINE_TOLERANCE / solver->detail, G_PI };

  if (which == FILL_BASES)
    flatness = (ChiaroFlatness) { CHIARO_FACET_TOLERANCE / solver->detail, CHIARO_FACET_TURN };

  solver->fills[which] = chiaro_shapes_fill (solver->scene->shapes, flatness, which == FILL_BASES,
                                             solver->cancellable, &solver->errors[which]);
}

static gboolean
make_fills (Solver *solver, GError **error)
{
  ChiaroMonitor quiet = { .cancellable = solver->cancellable };

  if (! chiaro_parallel_for (N_FILLS, 0, make_fill, solver, &quiet, error))
    return FALSE;

  for (int i = 0; i < N_FILLS; i++)
    {
      if (solver->errors[i])
        {
          g_propagate_error (error, g_steal_pointer (&solver->errors[i]));
          return FALSE;
        }
      if (solver->fills[i]->len == 0)
        return chiaro_fail_empty (error);
    }

  return TRUE;
}

static void
make_roof (int piece, int worker, gpointer data)
{
  Solver *solver = data;

  solver->roofs->pdata[piece] = chiaro_roof_raise (solver->fills[FILL_BASES]->pdata[piece],
                                                   solver->scene->settings.contour.miter_limit,
                                                   solver->n_attempts, solver->cancellable);
}

static gboolean
make_roofs (Solver *solver, const ChiaroMonitor *monitor, GError **error)
{
  int n_pieces = (int) solver->fills[FILL_BASES]->len;

  solver->roofs = g_ptr_array_new_with_free_func ((GDestroyNotify) chiaro_roof_free);
  g_ptr_array_set_size (solver->roofs, n_pieces);
  if (! chiaro_parallel_for (n_pieces, 0, make_roof, solver, monitor, error))
    return FALSE;

  if (g_ptr_array_find (solver->roofs, NULL, NULL))
    return chiaro_fail (error, CHIARO_ERROR_FAILED,
                        _ ("The distance to the outline could not be measured."));

  return TRUE;
}

static void
add_roof (ChiaroSheet *sheet, const ChiaroRoof *roof, int group)
{
  g_autofree int *next = chiaro_rings_successors (roof->base);
  int             first = (int) sheet->points->len;

  for (int i = 0; i < roof->n_nodes; i++)
    chiaro_sheet_add_point (sheet, roof->nodes[i].point,
                            &(float) { (float) roof->nodes[i].height });

  for (int i = 0; i < roof->n_triangles; i++)
    {
      const int  *corners = roof->triangles[i];
      ChiaroFacet facet = { { first + corners[0], first + corners[1], first + corners[2] }, group };

      g_array_append_val (sheet->facets, facet);
    }

  for (int i = 0; i < roof->base->n_points; i++)
    {
      ChiaroRim rim = { { first + i, first + next[i] }, group };

      g_array_append_val (sheet->rims, rim);
    }
}

/* A fallback's facets overhang its outline, so they go under the others. */
static int
compare_roofs (gconstpointer a, gconstpointer b)
{
  return (*(ChiaroRoof *const *) b)->is_fallback - (*(ChiaroRoof *const *) a)->is_fallback;
}

static ChiaroSurface *
make_surface (const Solver *solver)
{
  ChiaroSurface     *surface = chiaro_surface_new (solver->scene->settings.dither);
  GPtrArray         *roofs = solver->roofs;
  g_autofree double *depths = g_new (double, roofs->len);
  guint              n_fallbacks = 0;
  ChiaroSheet       *sheet;

  g_ptr_array_sort (roofs, compare_roofs);
  for (guint i = 0; i < roofs->len; i++)
    {
      depths[i] = ((ChiaroRoof *) roofs->pdata[i])->depth;
      n_fallbacks += ((ChiaroRoof *) roofs->pdata[i])->is_fallback;
    }

  sheet = chiaro_surface_add_sheet (surface, 1, &chiaro_contour_shader,
                                    chiaro_contour_paint_new (solver->scene, depths, roofs->len));
  sheet->rim_slack = CHIARO_SPECK_REACH + 2 * CHIARO_FACET_TOLERANCE / solver->detail;
  for (guint i = 0; i < solver->fills[FILL_OUTLINE]->len; i++)
    chiaro_rings_append (sheet->outline, solver->fills[FILL_OUTLINE]->pdata[i]);
  for (guint i = 0; i < roofs->len; i++)
    add_roof (sheet, roofs->pdata[i], (int) i);

  if (n_fallbacks > 0)
    surface->warning = g_strdup_printf (
        g_dngettext (
            GETTEXT_PACKAGE,
            "Mitered contours could not be found for %u shape, so it has rounded ones.",
            "Mitered contours could not be found for %u shapes, so they have rounded ones.",
            n_fallbacks),
        n_fallbacks);

  return surface;
}

ChiaroSurface *
chiaro_contour_solve (const ChiaroScene   *scene,
                      double               detail,
                      int                  n_attempts,
                      const ChiaroMonitor *monitor,
                      GError             **error)
{
  g_auto (Solver) solver = {
    .scene = scene,
    .detail = detail,
    .n_attempts = n_attempts,
    .cancellable = chiaro_monitor_cancellable (monitor),
  };

  if (! make_fills (&solver, error) || ! make_roofs (&solver, monitor, error))
    return NULL;

  return make_surface (&solver);
}
