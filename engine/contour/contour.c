/* The shapes are filled twice: finely, for the outline that gives coverage, and as coarsely as the
 * facets allow, for the roofs. The paper does likewise, clipping its faces by the original path. */
#include "contour/contour.h"

#include "base/digest.h"
#include "base/parallel.h"
#include "contour/roof.h"
#include "contour/shader.h"
#include "geometry/fill.h"
#include "geometry/tidy.h"

struct ChiaroRoofing
{
  char          *fingerprint;
  ChiaroSurface *bare; /* one sheet, without paint */
  double        *depths;
  guint          n_pieces;
};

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

static ChiaroRoofing *
make_roofing (const Solver *solver)
{
  ChiaroSurface *surface = chiaro_surface_new (FALSE);
  GPtrArray     *roofs = solver->roofs;
  double        *depths = g_new (double, roofs->len);
  guint          n_fallbacks = 0;
  ChiaroSheet   *sheet;

  g_ptr_array_sort (roofs, compare_roofs);
  for (guint i = 0; i < roofs->len; i++)
    {
      depths[i] = ((ChiaroRoof *) roofs->pdata[i])->depth;
      n_fallbacks += ((ChiaroRoof *) roofs->pdata[i])->is_fallback;
    }

  sheet = chiaro_surface_add_sheet (surface, 1, &chiaro_contour_shader, NULL);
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

  return g_memdup2 (&(ChiaroRoofing) { NULL, surface, depths, roofs->len }, sizeof (ChiaroRoofing));
}

void
chiaro_roofing_free (ChiaroRoofing *roofing)
{
  if (! roofing)
    return;

  g_free (roofing->fingerprint);
  chiaro_surface_unref (roofing->bare);
  g_free (roofing->depths);
  g_free (roofing);
}

static char *
take_fingerprint (const ChiaroScene *scene, double detail)
{
  g_autoptr (GChecksum) sum = g_checksum_new (G_CHECKSUM_MD5);

  chiaro_digest (sum, (double[]) { detail, scene->settings.contour.miter_limit }, 2,
                 sizeof (double));
  for (guint i = 0; i < scene->shapes->len; i++)
    {
      const ChiaroShape *shape = scene->shapes->pdata[i];

      chiaro_digest (sum, (guint[]) { shape->fill_rule, shape->strokes->len }, 2, sizeof (guint));
      chiaro_digest (sum, &shape->clip, shape->has_clip, sizeof shape->clip);
      for (guint s = 0; s < shape->strokes->len; s++)
        {
          const ChiaroStroke *stroke = &g_array_index (shape->strokes, ChiaroStroke, s);

          chiaro_digest (sum, &stroke->closed, 1, sizeof stroke->closed);
          chiaro_digest (sum, stroke->anchors, stroke->n_anchors, sizeof (ChiaroAnchor));
        }
    }

  return g_strdup (g_checksum_get_string (sum));
}

ChiaroSurface *
chiaro_contour_solve (const ChiaroScene   *scene,
                      double               detail,
                      int                  n_attempts,
                      ChiaroRoofing      **roofing,
                      const ChiaroMonitor *monitor,
                      GError             **error)
{
  g_autofree char *fingerprint = take_fingerprint (scene, detail);
  ChiaroSurface   *surface;
  g_auto (Solver)  solver = {
     .scene = scene,
     .detail = detail,
     .n_attempts = n_attempts,
     .cancellable = chiaro_monitor_cancellable (monitor),
  };

  if (! *roofing || ! g_str_equal ((*roofing)->fingerprint, fingerprint))
    {
      if (! make_fills (&solver, error) || ! make_roofs (&solver, monitor, error))
        return NULL;
      chiaro_roofing_free (*roofing);
      *roofing = make_roofing (&solver);
      (*roofing)->fingerprint = g_steal_pointer (&fingerprint);
    }

  surface = chiaro_surface_new (scene->settings.dither);
  surface->warning = g_strdup ((*roofing)->bare->warning);
  chiaro_surface_add_repainted (
      surface, (*roofing)->bare->sheets->pdata[0],
      chiaro_contour_paint_new (scene, (*roofing)->depths, (*roofing)->n_pieces));

  return surface;
}
