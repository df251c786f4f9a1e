#include "modes/mesh/refine.h"

/* Slivers are left once they are shorter than this share of their cell's perimeter. Chosen. */
#define SLIVER_SHARE 0.01

static ChiaroPoint
find_middle (int tag, gpointer plan)
{
  return chiaro_stretch_point (chiaro_plan_stretch (plan, tag), 0.5);
}

int
chiaro_plan_cut_piece (ChiaroPlan *plan, int tag, double t)
{
  double            middle = chiaro_stretch_place (chiaro_plan_stretch (plan, tag), t);
  ChiaroCurvePiece *piece = &g_array_index (plan->pieces, ChiaroCurvePiece, tag / 2);
  ChiaroCurvePiece  second = *piece;

  piece->ends[1 - tag % 2] = second.ends[tag % 2] = middle;
  g_array_append_val (plan->pieces, second);

  return 2 * ((int) plan->pieces->len - 1) + tag % 2;
}

static int
halve (int tag, gpointer plan)
{
  return chiaro_plan_cut_piece (plan, tag, 0.5);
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
chiaro_plan_refine (ChiaroPlan *plan, const double *sizes, ChiaroRefinement rules)
{
  g_autoptr (ChiaroTriangulation) mesh = chiaro_triangulation_copy (plan->triangles);
  g_autofree double              *limits = g_new0 (double, mesh->n_points + 1);

  for (int i = 0; i < mesh->n_points; i++)
    limits[i] = sizes ? sizes[i] : 2 * chiaro_box_size (plan->box);
  for (int t = 0; t < mesh->n_triangles; t++)
    mesh->labels[t] = t;
  rules.find_middle = find_middle;
  rules.halve = halve;
  rules.measure_sliver = measure_sliver;
  rules.data = plan;
  chiaro_triangulation_refine (mesh, limits, &rules);

  return g_cancellable_is_cancelled (rules.cancellable) ? NULL : sort_by_cells (mesh, plan);
}

int *
chiaro_plan_take_triangles (ChiaroPlan *plan, ChiaroTriangulation *mesh)
{
  int *origins = g_memdup2 (mesh->labels, mesh->n_triangles * sizeof (int));

  for (int t = 0; t < mesh->n_triangles; t++)
    mesh->labels[t] = plan->triangles->labels[origins[t]];
  plan->triangles = mesh;

  return origins;
}
