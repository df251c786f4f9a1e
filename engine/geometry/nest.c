/* Rings that neither cross nor touch form a tree: each lies in its parent, the smallest ring round
 * it. The face between a ring and its children has one winding number for each operand, which the
 * ring and its ancestors give. A ring is part of the result where it parts a filled face from an
 * empty one.
 *
 * Time is quadratic in the depth of the tree, which fill.c limits.
 */
#include "geometry/operand.h"

#include "base/sort.h"
#include "geometry/box-tree.h"
#include "geometry/crossings.h"

/* In steps of the grid. Derived: snap rounding bends an edge that passes within 0.71 of a point. */
#define LEAST_GAP 2

typedef struct
{
  ChiaroRings ring; /* borrows its points */
  int         end;  /* for `ring` to point at */
  guint       operand;
  double      area;
  int         parent;  /* or -1 */
  int         polygon; /* that holds its face, or -1 if that is empty */
} Loop;

static ChiaroRings *
snap (const ChiaroOperand *operands, guint n_operands, double grid, GArray *owners)
{
  ChiaroRings *all = chiaro_rings_new ();

  for (guint i = 0; i < n_operands; i++)
    for (int ring = 0; ring < operands[i].rings->n_rings; ring++)
      {
        const ChiaroRings *rings = operands[i].rings;

        for (int k = chiaro_rings_start (rings, ring); k < rings->ends[ring]; k++)
          chiaro_rings_add_point (all, (ChiaroPoint) { rint (rings->points[k].x / grid) * grid,
                                                       rint (rings->points[k].y / grid) * grid });
        chiaro_rings_close (all);
        if (all->n_rings > (int) owners->len)
          g_array_append_val (owners, i);
      }

  return all;
}

static int
compare_loops (const void *a, const void *b)
{
  return chiaro_compare (fabs (((const Loop *) b)->area), fabs (((const Loop *) a)->area));
}

/* The largest first, so that parents come before their children. */
static Loop *
make_loops (const ChiaroRings *all, const GArray *owners)
{
  Loop *loops = g_new0 (Loop, all->n_rings + 1);

  for (int i = 0; i < all->n_rings; i++)
    {
      loops[i].ring = chiaro_rings_view (all, i, &loops[i].end);
      loops[i].operand = g_array_index (owners, guint, i);
      loops[i].area = chiaro_rings_area (&loops[i].ring);
    }

  qsort (loops, all->n_rings, sizeof *loops, compare_loops);
  for (int i = 0; i < all->n_rings; i++)
    loops[i].ring.ends = &loops[i].end;

  return loops;
}

static gboolean
encloses (const ChiaroRings *ring, ChiaroPoint p)
{
  ChiaroPoint a = ring->points[ring->n_points - 1];
  gboolean    is_inside = FALSE;

  for (int i = 0; i < ring->n_points; a = ring->points[i++])
    if ((a.y > p.y) != (ring->points[i].y > p.y))
      is_inside ^= (chiaro_triangle_area2 (a, ring->points[i], p) > 0) == (a.y > p.y);

  return is_inside;
}

static void
find_parents (Loop *loops, int n_loops)
{
  g_autofree ChiaroBox     *boxes = g_new0 (ChiaroBox, n_loops + 1);
  g_autoptr (GArray)        found = g_array_new (FALSE, FALSE, sizeof (int));
  g_autoptr (ChiaroBoxTree) tree = NULL;

  for (int i = 0; i < n_loops; i++)
    boxes[i] = chiaro_rings_bounds (&loops[i].ring);
  tree = chiaro_box_tree_new (boxes, n_loops);

  for (int i = 0; i < n_loops; i++)
    {
      ChiaroPoint p = loops[i].ring.points[0];

      chiaro_box_tree_query (tree, chiaro_box_around (p, p, 0), found);
      g_array_sort (found, chiaro_compare_ints_downward);
      loops[i].parent = -1;
      for (guint k = 0; k < found->len && loops[i].parent < 0; k++)
        {
          int other = g_array_index (found, int, k);

          if (other < i && chiaro_box_holds (boxes[other], boxes[i]) &&
              encloses (&loops[other].ring, p))
            loops[i].parent = other;
        }
    }
}

/* The last operand that decides a face counts. `windings` is all 0, before and after. */
static gboolean
is_filled (const Loop          *loops,
           int                  face,
           const ChiaroOperand *operands,
           const GArray        *keepers,
           int                 *windings)
{
  int last = -1;

  for (int i = face; i >= 0; i = loops[i].parent)
    windings[loops[i].operand] += loops[i].area > 0 ? 1 : -1;

  for (const int *k = (int *) keepers->data; k < (int *) keepers->data + keepers->len; k++)
    if (chiaro_operand_decides (&operands[*k], windings[*k]))
      last = *k;
  for (int i = face; i >= 0; i = loops[i].parent)
    if (chiaro_operand_decides (&operands[loops[i].operand], windings[loops[i].operand]))
      last = MAX (last, (int) loops[i].operand);

  for (int i = face; i >= 0; i = loops[i].parent)
    windings[loops[i].operand] = 0;

  return last >= 0 && chiaro_operator_adds (operands[last].op);
}

static GPtrArray *
collect_polygons (Loop *loops, int n_loops, const ChiaroOperand *operands, guint n_operands)
{
  GPtrArray         *polygons = chiaro_rings_array_new ();
  g_autoptr (GArray) keepers = g_array_sized_new (FALSE, FALSE, sizeof (int), 1);
  g_autofree int    *windings = g_new0 (int, n_operands + 1);

  for (int i = 0; i < (int) n_operands; i++)
    if (operands[i].op == CHIARO_OPERATOR_KEEP)
      g_array_append_val (keepers, i);

  for (int i = 0; i < n_loops; i++)
    {
      int      around = loops[i].parent >= 0 ? loops[loops[i].parent].polygon : -1;
      gboolean filled = is_filled (loops, i, operands, keepers, windings);

      loops[i].polygon = ! filled ? -1 : around >= 0 ? around : (int) polygons->len;
      if (filled == (around >= 0))
        continue;

      if (filled)
        g_ptr_array_add (polygons, chiaro_rings_new ());
      ((loops[i].area > 0) == filled ? chiaro_rings_append : chiaro_rings_append_reversed) (
          polygons->pdata[filled ? loops[i].polygon : around], &loops[i].ring);
    }

  return polygons;
}

GPtrArray *
chiaro_operands_nest (const ChiaroOperand *operands, guint n_operands, double grid)
{
  g_autoptr (GArray)      owners = g_array_new (FALSE, FALSE, sizeof (guint));
  g_autoptr (ChiaroRings) all = NULL;
  g_autofree Loop        *loops = NULL;

  for (const ChiaroOperand *operand = operands; operand < operands + n_operands; operand++)
    if (operand->clip && ! chiaro_box_holds (chiaro_box_grow (*operand->clip, -LEAST_GAP * grid),
                                             chiaro_rings_bounds (operand->rings)))
      return NULL;

  all = snap (operands, n_operands, grid, owners);
  if (! chiaro_rings_keep_apart (all, LEAST_GAP * grid))
    return NULL;

  loops = make_loops (all, owners);
  find_parents (loops, all->n_rings);
  return collect_polygons (loops, all->n_rings, operands, n_operands);
}
