#include "modes/mesh/seam.h"

#include "base/sort.h"
#include "modes/mesh/refine.h"

/* In px: places this close are the same. Derived: far above rounding, and below the shortest side.
 */
#define SAME 1e-3

/* Edges 0 and 1 are the left and the right, and 2 and 3 the top and the bottom. */
static double
measure_along (ChiaroPoint p, int edge)
{
  return edge < 2 ? p.y : p.x;
}

static int
find_edge (const ChiaroTriangulation *mesh, int side)
{
  ChiaroPoint way = chiaro_point_sub (chiaro_side_end (mesh, side), chiaro_side_start (mesh, side));

  return fabs (way.y) > fabs (way.x) ? way.y > 0 : 2 + (way.x < 0);
}

/* The sides along an edge in order, as ChiaroKeyeds that have their lower ends. */
static GArray *
list_sides (const ChiaroTriangulation *mesh, int edge)
{
  GArray *sides = g_array_new (FALSE, FALSE, sizeof (ChiaroKeyed));

  for (int side = 0; side < 3 * mesh->n_triangles; side++)
    if (mesh->sides[side].twin == CHIARO_NONE && find_edge (mesh, side) == edge)
      g_array_append_vals (
          sides,
          &(ChiaroKeyed) { fmin (measure_along (chiaro_side_start (mesh, side), edge),
                                 measure_along (chiaro_side_end (mesh, side), edge)),
                           side },
          1);
  g_array_sort (sides, chiaro_compare_keyed);

  return sides;
}

/* The side along the outline that leaves a point of it. */
static int
find_leaving (const ChiaroTriangulation *mesh, int point)
{
  int side = mesh->leaving[point];

  while (mesh->sides[side].twin != CHIARO_NONE)
    side = chiaro_side_next (mesh->sides[side].twin);

  return side;
}

/* Gives an edge the places of the sides of the opposite one, which run the other way. */
static void
add_places (ChiaroPlan *plan, ChiaroTriangulation *mesh, int edge)
{
  g_autoptr (GArray) own = list_sides (mesh, edge), other = list_sides (mesh, edge ^ 1);
  gboolean           rises = edge == 1 || edge == 2;
  int point = mesh->sides[g_array_index (own, ChiaroKeyed, rises ? 0 : own->len - 1).item].from;

  for (guint i = 1; i < other->len;)
    {
      double place = g_array_index (other, ChiaroKeyed, rises ? i : other->len - i).key;
      int    side = find_leaving (mesh, point), tag = mesh->sides[side].tag;
      double from = measure_along (chiaro_side_start (mesh, side), edge);
      double to = measure_along (chiaro_side_end (mesh, side), edge);
      double t = (place - from) / (to - from);

      if (fabs (place - from) <= SAME || t <= 0 || find_edge (mesh, side) != edge)
        {
          i++;
        }
      else if (t >= 1 || fabs (place - to) <= SAME)
        {
          point = mesh->sides[chiaro_side_next (side)].from;
        }
      else
        {
          point = chiaro_triangulation_add_point (
              mesh,
              chiaro_point_mix (chiaro_side_start (mesh, side), chiaro_side_end (mesh, side), t));
          mesh->n_changed = 0;
          chiaro_triangulation_split_side (mesh, side, point, chiaro_plan_cut_piece (plan, tag, t));
          chiaro_triangulation_settle (mesh, 0);
          i++;
        }
    }
}

void
chiaro_plan_match_seams (ChiaroPlan *plan, ChiaroTriangulation *mesh)
{
  for (int edge = 0; edge < 4; edge++)
    add_places (plan, mesh, edge);
}

int *
chiaro_plan_pair_seams (const ChiaroPlan *plan)
{
  const ChiaroTriangulation *mesh = plan->triangles;
  int                       *partners = g_new0 (int, 3 * (gsize) mesh->n_triangles);

  for (int side = 0; side < 3 * mesh->n_triangles; side++)
    partners[side] = CHIARO_NONE;

  for (int edge = 0; edge < 4; edge += 2)
    {
      g_autoptr (GArray) own = list_sides (mesh, edge), other = list_sides (mesh, edge + 1);

      for (guint i = 0, k = 0; i < own->len && k < other->len;)
        {
          ChiaroKeyed a = g_array_index (own, ChiaroKeyed, i),
                      b = g_array_index (other, ChiaroKeyed, k);

          if (fabs (a.key - b.key) <= SAME)
            {
              partners[a.item] = b.item;
              partners[b.item] = a.item;
            }
          i += a.key <= b.key + SAME;
          k += b.key <= a.key + SAME;
        }
    }

  return partners;
}
