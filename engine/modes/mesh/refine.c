/* Refines a plate's triangles along its plan's curves. */
#include "fem/refinement.h"
#include "modes/mesh/plate.h"

/* The greatest ratio of a circle's radius to its triangle's shortest side. Chosen: angles of 25
 * degrees or more. */
#define MAX_SKEW 1.18

/* The same in a draft. Measured: it takes a third of the triangles, and thinner ones make a poor
 * coarse level. */
#define DRAFT_SKEW 3

/* Slivers are left once they are shorter than this share of their cell's perimeter. Chosen. */
#define SLIVER_SHARE 0.01

static ChiaroPoint
find_middle (int tag, gpointer plan)
{
  return chiaro_stretch_point (chiaro_plan_stretch (plan, tag), 0.5);
}

static int
halve (int tag, gpointer data)
{
  ChiaroPlan       *plan = data;
  double            middle = chiaro_stretch_place (chiaro_plan_stretch (plan, tag), 0.5);
  ChiaroCurvePiece *piece = &g_array_index (plan->pieces, ChiaroCurvePiece, tag / 2);
  ChiaroCurvePiece  second = *piece;

  piece->ends[1 - tag % 2] = second.ends[tag % 2] = middle;
  g_array_append_val (plan->pieces, second);

  return 2 * ((int) plan->pieces->len - 1) + tag % 2;
}

static double
measure_sliver (int label, gpointer data)
{
  const ChiaroPlan *plan = data;

  return SLIVER_SHARE * chiaro_plan_cell (plan, plan->triangles->labels[label])->perimeter;
}

/* Cells may lie over each other, so nearness alone would shuffle them together. */
static ChiaroTriangulation *
sort_by_cells (const ChiaroTriangulation *mesh, const ChiaroPlan *plan)
{
  g_autofree int *cells = g_new0 (int, mesh->n_triangles + 1);

  for (int t = 0; t < mesh->n_triangles; t++)
    cells[t] = plan->triangles->labels[mesh->labels[t]];

  return chiaro_triangulation_sorted (mesh, cells, (int) plan->cells->len);
}

ChiaroTriangulation *
chiaro_plate_refine (ChiaroPlate *plate, const double *sizes, gboolean is_draft)
{
  ChiaroPlan                     *plan = plate->plan;
  g_autoptr (ChiaroTriangulation) mesh = chiaro_triangulation_copy (plan->triangles);
  g_autofree double              *limits = g_new0 (double, mesh->n_points + 1);

  for (int i = 0; i < mesh->n_points; i++)
    limits[i] = sizes ? sizes[i] : 2 * chiaro_box_size (plan->box);
  for (int t = 0; t < mesh->n_triangles; t++)
    mesh->labels[t] = t;
  chiaro_triangulation_refine (mesh, limits,
                               &(ChiaroRefinement) { is_draft ? DRAFT_SKEW : MAX_SKEW, 0,
                                                     plate->max_triangles,
                                                     chiaro_monitor_cancellable (plate->monitor),
                                                     find_middle, halve, measure_sliver, plan });

  return chiaro_plate_is_cancelled (plate) ? NULL : sort_by_cells (mesh, plan);
}
