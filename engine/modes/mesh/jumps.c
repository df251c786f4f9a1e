/* Round a jump, color must change with the angle, and that bends a plate without bound. The error
 * in the nearest triangles would then tilt all of it. So its stiffness falls with the square of the
 * distance from a jump, and a membrane's tension takes over.
 *
 * That tension holds all over a plan with cuts. With no rim to stop it, a slope would otherwise run
 * on until it met the end of the range. */
#include "modes/mesh/jumps.h"

/* Of the plan's size: from about this far, the plate has its full stiffness. Chosen by eye. */
#define REACH 0.25

/* Over the square of that reach. Chosen by eye: a slope dies away within a twentieth of the plan.
 */
#define TENSION 20

typedef struct
{
  const ChiaroBox *jumps;
  double           square;
} Nearest;

int
chiaro_plan_find_side_before (const ChiaroPlan *plan, int side)
{
  const ChiaroTriangulation *mesh = plan->triangles;
  int                        before = chiaro_side_previous (side);

  while (mesh->sides[before].tag == CHIARO_NONE)
    before = chiaro_side_previous (mesh->sides[before].twin);

  return before;
}

float
chiaro_plan_measure_jump (const ChiaroPlan *plan, int side)
{
  const ChiaroSide *sides = plan->triangles->sides;
  ChiaroStretch     own = chiaro_plan_stretch (plan, sides[side].tag);
  ChiaroStretch     other =
      chiaro_plan_stretch (plan, sides[chiaro_plan_find_side_before (plan, side)].tag);

  if (chiaro_stretch_is_bare (own) || chiaro_stretch_is_bare (other))
    return 0;

  return chiaro_lanes_greatest (
      chiaro_lanes_abs (chiaro_stretch_values (own, 0).sets[CHIARO_SET_COLOR] -
                        chiaro_stretch_values (other, 1).sets[CHIARO_SET_COLOR]));
}

static double
visit (int item, ChiaroPoint *center, gpointer data)
{
  Nearest *nearest = data;

  nearest->square =
      fmin (nearest->square, chiaro_box_distance_squared (nearest->jumps[item], *center));
  return nearest->square;
}

ChiaroLimpness *
chiaro_plan_find_limpness (const ChiaroPlan *plan)
{
  const ChiaroTriangulation *mesh = plan->triangles;
  g_autoptr (GArray)         jumps = g_array_new (FALSE, FALSE, sizeof (ChiaroBox));
  g_autoptr (ChiaroBoxTree)  tree = NULL;
  double                     reach = REACH * chiaro_box_size (plan->box);
  ChiaroLimpness            *factors;

  if (! plan->has_cuts)
    return NULL;

  for (int side = 0; side < 3 * mesh->n_triangles; side++)
    if (mesh->sides[side].tag != CHIARO_NONE &&
        chiaro_plan_measure_jump (plan, side) > CHIARO_LEAST_JUMP)
      g_array_append_vals (jumps,
                           (ChiaroBox[]) { chiaro_box_around (chiaro_side_start (mesh, side),
                                                              chiaro_side_start (mesh, side), 0) },
                           1);
  tree = jumps->len > 0 ? chiaro_box_tree_new ((ChiaroBox *) jumps->data, (int) jumps->len) : NULL;

  factors = g_new0 (ChiaroLimpness, mesh->n_triangles);
  for (int t = 0; t < mesh->n_triangles; t++)
    {
      Nearest nearest = { (ChiaroBox *) jumps->data, G_MAXFLOAT };

      if (tree)
        chiaro_box_tree_search (tree, chiaro_triangle_centroid (mesh, t), nearest.square, visit,
                                &nearest);
      factors[t].bending = (float) (nearest.square / (nearest.square + reach * reach));
      factors[t].tension = (float) (TENSION / (reach * reach));
    }

  return factors;
}
