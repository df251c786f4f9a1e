/* Each footprint is inflated by itself, and its triangles become facets. A triangle with a curved
 * side becomes a fan of them, which all have its cubics. A form's facets come after those of the
 * one that it lies on, and so hide them. */
#include "modes/contour/inflation.h"

#include "base/parallel.h"
#include "geometry/box-tree.h"
#include "geometry/tidy.h"
#include "modes/contour/footprints.h"

/* Chosen: what a polygon takes for each of its points, in bytes, if it is like a letter. */
#define BYTES_PER_POINT 300

/* Chosen: it bounds the facets of one curved side. */
#define MAX_FAN 1000

typedef struct
{
  ChiaroDomain  *domain; /* kept only where forms lie on each other */
  ChiaroBoxTree *tree;   /* of its triangles; made when first needed */
  ChiaroSurface *facets;
} Part;

typedef struct
{
  ChiaroInflation    *inflation;
  const GArray       *footprints;
  gboolean            are_parted;
  ChiaroInflationPlan plan;
  GCancellable       *cancellable;
  Part               *parts;
} Builder;

static int
add_point (ChiaroSheet *sheet, const ChiaroBulge *bulge, ChiaroPoint p)
{
  return chiaro_sheet_add_point (
      sheet, p, (float[]) { (float) (p.x - bulge->origin.x), (float) (p.y - bulge->origin.y) });
}

/* How many steps follow a side closely enough. */
static int
count_steps (const ChiaroDomain *domain, int side, double tolerance)
{
  const ChiaroTriangulation *mesh = domain->triangles;
  double                     bulge;

  if (mesh->sides[side].twin != CHIARO_NONE)
    return 1;

  bulge = chiaro_segment_distance (chiaro_domain_follow_side (domain, side, 0.5),
                                   chiaro_side_start (mesh, side), chiaro_side_end (mesh, side));
  return (int) MIN (1 + sqrt (bulge / tolerance), MAX_FAN);
}

/* The fan stands on the corner across from the only curved side, or else on the centroid. */
static void
add_facets (ChiaroSheet        *sheet,
            const ChiaroBulge  *bulge,
            const ChiaroDomain *domain,
            int                 triangle,
            double              tolerance)
{
  const ChiaroSide *sides = domain->triangles->sides + 3 * (gsize) triangle;
  int               n_steps[3], n_curved = 0, base = 0, hub;

  for (int k = 0; k < 3; k++)
    {
      n_steps[k] = count_steps (domain, 3 * triangle + k, tolerance);
      n_curved += n_steps[k] > 1;
      base = n_steps[k] > 1 ? k : base;
    }
  hub = sides[(base + 2) % 3].from;
  if (n_curved > 1)
    hub = add_point (sheet, bulge,
                     chiaro_point_mix (domain->triangles->points[hub],
                                       chiaro_domain_follow_side (domain, 3 * triangle + base, 0.5),
                                       2.0 / 3));

  for (int k = 0; k < 3; k++)
    for (int i = 1, from = sides[k].from; i <= n_steps[k]; i++)
      {
        int to = i == n_steps[k] ? sides[(k + 1) % 3].from
                                 : add_point (sheet, bulge,
                                              chiaro_domain_follow_side (domain, 3 * triangle + k,
                                                                         (double) i / n_steps[k]));

        if (k == base || n_curved > 1)
          g_array_append_vals (sheet->facets, &(ChiaroFacet) { { from, to, hub }, triangle }, 1);
        if (sides[k].twin == CHIARO_NONE)
          g_array_append_vals (sheet->rims, &(ChiaroRim) { { from, to }, triangle }, 1);
        from = to;
      }
}

static gboolean
inflate (int number, gpointer data, GError **error)
{
  const Builder           *self = data;
  const ChiaroFootprint   *footprint = &g_array_index (self->footprints, ChiaroFootprint, number);
  ChiaroBulge             *bulge = &self->inflation->bulges[number];
  Part                    *part = &self->parts[number];
  g_autoptr (ChiaroDomain) domain =
      chiaro_bulge_solve (bulge, footprint->polygon, self->plan, self->cancellable);
  ChiaroSheet *sheet;

  if (g_cancellable_set_error_if_cancelled (self->cancellable, error))
    return FALSE;
  if (! domain)
    return chiaro_fail (error, CHIARO_ERROR_FAILED,
                        _ ("The shape at %.0f, %.0f could not be cut into triangles."),
                        footprint->polygon->points[0].x, footprint->polygon->points[0].y);

  bulge->rise = (float) footprint->rise;
  if (domain->is_cut_short)
    g_atomic_int_set (&self->inflation->is_cut_short, TRUE);

  sheet = chiaro_surface_add_sheet (part->facets = chiaro_surface_new (FALSE), 2, NULL, NULL);
  for (int i = 0; i < domain->triangles->n_points; i++)
    add_point (sheet, bulge, domain->triangles->points[i]);
  for (int t = 0; t < bulge->n_triangles; t++)
    add_facets (sheet, bulge, domain, t, CHIARO_FACET_TOLERANCE / self->plan.detail);
  if (self->are_parted)
    part->domain = g_steal_pointer (&domain);

  return TRUE;
}

/* Forms that lie on others */

typedef struct
{
  const ChiaroTriangulation *mesh;
  ChiaroPoint                place;
  int                        best;
  double                     squared;
} Search;

static double
visit_triangle (int triangle, ChiaroPoint *center, gpointer data)
{
  Search  *search = data;
  double   distance = INFINITY;
  gboolean is_inside = TRUE;

  for (int side = 3 * triangle; side < 3 * triangle + 3; side++)
    {
      ChiaroPoint a = chiaro_side_start (search->mesh, side),
                  b = chiaro_side_end (search->mesh, side);

      is_inside &= chiaro_triangle_area2 (a, b, search->place) >= 0;
      distance = fmin (distance, chiaro_segment_distance (search->place, a, b));
    }
  distance = is_inside ? 0 : distance;
  if (distance * distance < search->squared)
    *search = (Search) { search->mesh, search->place, triangle, distance * distance };

  return search->squared;
}

static ChiaroLanes
probe (const Builder *self, int number, ChiaroPoint place)
{
  Part  *part = &self->parts[number];
  Search search = { part->domain->triangles, place, 0, INFINITY };

  if (! part->tree)
    {
      g_autofree ChiaroBox *boxes = g_new0 (ChiaroBox, search.mesh->n_triangles + 1);

      for (int t = 0; t < search.mesh->n_triangles; t++)
        boxes[t] = chiaro_triangle_box (search.mesh, t);
      part->tree = chiaro_box_tree_new (boxes, search.mesh->n_triangles);
    }
  chiaro_box_tree_search (part->tree, place, DBL_MAX, visit_triangle, &search);

  return chiaro_bulge_probe (&self->inflation->bulges[number], search.best, place);
}

/* From the values at the corners and then at the middles of the sides. */
static void
fit_ground (ChiaroGround *ground, const ChiaroLanes at[6])
{
  for (int k = 0; k < 3; k++)
    {
      float f[6];

      for (int i = 0; i < 6; i++)
        f[i] = k < 2 ? at[i][k] : at[i][3] * at[i][3];
      memcpy (ground->terms[k],
              (float[]) { f[0], 4 * f[3] - 3 * f[0] - f[1], 2 * (f[0] + f[1]) - 4 * f[3],
                          4 * f[5] - 3 * f[0] - f[2], 4 * (f[0] + f[4] - f[3] - f[5]),
                          2 * (f[0] + f[2]) - 4 * f[5] },
              sizeof ground->terms[k]);
    }
}

static void
lay_on (const Builder *self, int number, int below)
{
  ChiaroBulge               *bulge = &self->inflation->bulges[number];
  const ChiaroTriangulation *mesh = self->parts[number].domain->triangles;
  g_autofree ChiaroLanes    *at_points = g_new0 (ChiaroLanes, mesh->n_points + 1);
  g_autofree ChiaroLanes    *at_sides = g_new0 (ChiaroLanes, 3 * (gsize) mesh->n_triangles + 1);
  ChiaroGround              *grounds = g_new0 (ChiaroGround, mesh->n_triangles + 1);

  for (int i = 0; i < mesh->n_points; i++)
    at_points[i] = probe (self, below, mesh->points[i]);

  for (int t = 0; t < mesh->n_triangles; t++)
    {
      ChiaroLanes at[6];

      for (int k = 0, side = 3 * t; k < 3; k++, side++)
        {
          int         twin = mesh->sides[side].twin;
          ChiaroPoint middle =
              chiaro_point_mix (chiaro_side_start (mesh, side), chiaro_side_end (mesh, side), 0.5);

          at[k] = at_points[mesh->sides[side].from];
          at[3 + k] = at_sides[side] =
              twin != CHIARO_NONE && twin < side ? at_sides[twin] : probe (self, below, middle);
          bulge->stacked =
              fmax (bulge->stacked, at[3 + k][3] + chiaro_bulge_probe (bulge, t, middle)[3]);
        }
      fit_ground (&grounds[t], at);
    }
  bulge->grounds = grounds;
}

static void
stack (const Builder *self)
{
  ChiaroBulge           *bulges = self->inflation->bulges;
  const ChiaroFootprint *footprints = (const ChiaroFootprint *) self->footprints->data;
  int                    n = self->inflation->n_bulges;

  for (int i = 0; i < n && ! g_cancellable_is_cancelled (self->cancellable); i++)
    {
      bulges[i].stacked = bulges[i].depth * bulges[i].rise;
      if (footprints[i].below >= 0)
        lay_on (self, i, footprints[i].below);
    }
  for (int i = n; i-- > 0;)
    if (footprints[i].below >= 0)
      bulges[footprints[i].below].stacked =
          MAX (bulges[footprints[i].below].stacked, bulges[i].stacked);
  for (int i = 0; i < n; i++)
    if (footprints[i].below >= 0)
      bulges[i].stacked = bulges[footprints[i].below].stacked;
}

/* All together */

static void
append_sheet (ChiaroSheet *sheet, const ChiaroSheet *more, int first_group)
{
  int   first_point = (int) sheet->points->len;
  guint first_facet = sheet->facets->len, first_rim = sheet->rims->len;

  g_array_append_vals (sheet->points, more->points->data, more->points->len);
  g_array_append_vals (sheet->values, more->values->data, more->values->len);
  g_array_append_vals (sheet->facets, more->facets->data, more->facets->len);
  g_array_append_vals (sheet->rims, more->rims->data, more->rims->len);

  for (guint i = first_facet; i < sheet->facets->len; i++)
    {
      ChiaroFacet *facet = &g_array_index (sheet->facets, ChiaroFacet, i);

      for (int k = 0; k < 3; k++)
        facet->corners[k] += first_point;
      facet->group += first_group;
    }
  for (guint i = first_rim; i < sheet->rims->len; i++)
    {
      ChiaroRim *rim = &g_array_index (sheet->rims, ChiaroRim, i);

      *rim = (ChiaroRim) { { rim->ends[0] + first_point, rim->ends[1] + first_point },
                           rim->group + first_group };
    }
}

static void
gather (const Builder *self)
{
  ChiaroInflation *inflation = self->inflation;
  ChiaroSheet     *sheet = chiaro_surface_add_sheet (inflation->bare, 2, NULL, NULL);
  int              n_groups = 0;

  for (int i = 0; i < inflation->n_bulges; i++)
    {
      inflation->bulges[i].first = n_groups;
      append_sheet (sheet, self->parts[i].facets->sheets->pdata[0], n_groups);
      g_clear_pointer (&self->parts[i].facets, chiaro_surface_unref);
      n_groups += inflation->bulges[i].n_triangles;
    }

  inflation->owners = g_new0 (int, n_groups + 1);
  for (int i = 0; i < inflation->n_bulges; i++)
    for (int t = 0; t < inflation->bulges[i].n_triangles; t++)
      inflation->owners[inflation->bulges[i].first + t] = i;

  sheet->rim_slack = CHIARO_SPECK_REACH + 2 * CHIARO_FACET_TOLERANCE / self->plan.detail;
  if (self->are_parted)
    g_array_append_vals (sheet->creases, sheet->rims->data, sheet->rims->len);
}

ChiaroInflation *
chiaro_inflation_new (const GArray        *footprints,
                      gboolean             are_parted,
                      ChiaroInflationPlan  plan,
                      const ChiaroMonitor *monitor,
                      GError             **error)
{
  g_autoptr (ChiaroInflation) inflation = g_atomic_rc_box_new0 (ChiaroInflation);
  g_autofree Part            *parts = g_new0 (Part, footprints->len + 1);
  Builder  self = { inflation, footprints, are_parted, plan, chiaro_monitor_cancellable (monitor),
                    parts };
  double   n_points = 0;
  gboolean is_done;

  inflation->n_bulges = (int) footprints->len;
  inflation->bulges = g_new0 (ChiaroBulge, footprints->len + 1);
  inflation->bare = chiaro_surface_new (FALSE);
  for (guint i = 0; i < footprints->len; i++)
    n_points += g_array_index (footprints, ChiaroFootprint, i).polygon->n_points;

  is_done = chiaro_memory_check (BYTES_PER_POINT * n_points, error) &&
            chiaro_parallel_try (inflation->n_bulges, inflate, &self, monitor, error);
  if (is_done)
    {
      stack (&self);
      gather (&self);
    }

  for (guint i = 0; i < footprints->len; i++)
    {
      chiaro_domain_free (parts[i].domain);
      g_clear_pointer (&parts[i].tree, chiaro_box_tree_free);
      chiaro_surface_unref (parts[i].facets);
    }

  return is_done && ! g_cancellable_set_error_if_cancelled (self.cancellable, error)
             ? g_steal_pointer (&inflation)
             : NULL;
}

static void
clear (gpointer data)
{
  ChiaroInflation *inflation = data;

  for (int i = 0; i < inflation->n_bulges; i++)
    {
      g_free (inflation->bulges[i].cubics);
      g_free (inflation->bulges[i].grounds);
    }
  g_free (inflation->bulges);
  g_free (inflation->owners);
  chiaro_surface_unref (inflation->bare);
}

void
chiaro_inflation_unref (ChiaroInflation *inflation)
{
  if (inflation)
    g_atomic_rc_box_release_full (inflation, clear);
}
