/* Triangles could follow a jump in color only raggedly, so cells are cut there. A sheet's creases
 * hold all its jumps, but many are hidden or smooth, so each is tried a piece at a time.
 *
 * A jump that fades out inside a cell closes no border, and is still left to the triangles. So are
 * those of a fold, whose slivers cross so often that they would make thousands of cells. */
#include "export/jumps.h"

#include "geometry/crossings.h"

/* In px. Chosen: a piece is tried at its ends and its middle, so at each pixel. */
#define PIECE_LENGTH 2

/* Chosen: a sheet with longer creases is not cut, as that would take minutes. */
#define MAX_PIECES 200000

/* For each piece. Measured: ribbons have under 0.05, and folds from 2 up. */
#define MAX_CROSSINGS 0.5

/* Chosen: a smaller jump shows no ragged edge. */
#define LEAST_JUMP (4.0f / 255)

/* In px: how far from a line its colors are taken. Derived: far more than snapping moves it. */
#define INSET 0.02

/* In px: how far beyond a polygon a point may lie. Derived: twice the error of its triangles. */
#define REACH 0.1

/* Moves for one point. Derived: in a corner there is one for each edge, and one more if it is
 * acute.
 */
#define N_MOVES 3

struct ChiaroCellEdges
{
  const ChiaroPoint *points;
  int               *next;
  ChiaroBoxTree     *tree;
};

static ChiaroPoint
get_normal (ChiaroPoint from, ChiaroPoint to)
{
  return chiaro_point_turn (chiaro_point_unit (chiaro_point_sub (to, from)));
}

static gboolean
has_jump (const ChiaroProbe *probe, const ChiaroPoint piece[2], GArray *found)
{
  ChiaroPoint normal = get_normal (piece[0], piece[1]);

  for (int i = 0; i <= 2; i++)
    {
      ChiaroPoint p = chiaro_point_mix (piece[0], piece[1], i / 2.0);
      ChiaroLanes jump = chiaro_probe_sample (probe, chiaro_point_step (p, normal, INSET), found) -
                         chiaro_probe_sample (probe, chiaro_point_step (p, normal, -INSET), found);

      if (chiaro_lanes_greatest (chiaro_lanes_abs (jump)) > LEAST_JUMP)
        return TRUE;
    }

  return FALSE;
}

/* Two points for each. Stops once there are too many. */
static GArray *
cut_creases (const ChiaroSheet *sheet, ChiaroBox box)
{
  GArray *pieces = g_array_new (FALSE, FALSE, sizeof (ChiaroPoint));

  for (guint i = 0; i < sheet->creases->len && pieces->len <= 2 * MAX_PIECES; i++)
    {
      const int  *ends = g_array_index (sheet->creases, ChiaroRim, i).ends;
      ChiaroPoint a = g_array_index (sheet->points, ChiaroPoint, ends[0]);
      ChiaroPoint b = g_array_index (sheet->points, ChiaroPoint, ends[1]);
      int         n = (int) MIN (ceil (chiaro_point_distance (a, b) / PIECE_LENGTH), MAX_PIECES);

      for (int k = 0; k < n && chiaro_boxes_overlap (chiaro_box_around (a, b, INSET), box); k++)
        {
          ChiaroPoint piece[] = { chiaro_point_mix (a, b, (double) k / n),
                                  k + 1 < n ? chiaro_point_mix (a, b, (k + 1.0) / n) : b };

          if (chiaro_boxes_overlap (chiaro_box_around (piece[0], piece[1], INSET), box))
            g_array_append_vals (pieces, piece, 2);
        }
    }

  return pieces;
}

/* Each piece becomes a ring that runs there and back, so each crossing counts four times. */
static gboolean
are_tangled (const GArray *pieces)
{
  const ChiaroPoint    *ends = (const ChiaroPoint *) pieces->data;
  g_autoptr (GPtrArray) all = chiaro_rings_array_new ();
  ChiaroRings          *rings = chiaro_rings_new ();
  int                   limit = (int) (4 * MAX_CROSSINGS * pieces->len / 2), count;

  for (guint i = 0; i < pieces->len; i += 2)
    {
      chiaro_rings_add_point (rings, ends[i]);
      chiaro_rings_add_point (rings, chiaro_point_mix (ends[i], ends[i + 1], 0.5));
      chiaro_rings_add_point (rings, ends[i + 1]);
      chiaro_rings_close (rings);
    }
  g_ptr_array_add (all, rings);
  count = chiaro_rings_count_crossings (all, limit);

  return count < 0 || count > limit;
}

void
chiaro_probe_list_jumps (const ChiaroProbe *probe, ChiaroBox box, GArray *ends)
{
  g_autoptr (GArray) pieces = cut_creases (probe->sheet, box);
  g_autoptr (GArray) found = g_array_new (FALSE, FALSE, sizeof (int));
  g_autoptr (GArray) jumps = g_array_new (FALSE, FALSE, sizeof (ChiaroPoint));

  for (guint i = 0; i < pieces->len && pieces->len <= 2 * MAX_PIECES; i += 2)
    if (has_jump (probe, &g_array_index (pieces, ChiaroPoint, i), found))
      g_array_append_vals (jumps, &g_array_index (pieces, ChiaroPoint, i), 2);

  if (jumps->len > 0 && ! are_tangled (jumps))
    g_array_append_vals (ends, jumps->data, jumps->len);
}

ChiaroCellEdges *
chiaro_cell_edges_new (const ChiaroRings *polygon)
{
  g_autofree ChiaroBox *boxes = g_new0 (ChiaroBox, polygon->n_points + 1);
  ChiaroCellEdges      *edges = g_new (ChiaroCellEdges, 1);

  edges->points = polygon->points;
  edges->next = chiaro_rings_successors (polygon);
  for (int i = 0; i < polygon->n_points; i++)
    boxes[i] = chiaro_box_around (polygon->points[i], polygon->points[edges->next[i]], REACH);
  edges->tree = chiaro_box_tree_new (boxes, polygon->n_points);

  return edges;
}

void
chiaro_cell_edges_free (ChiaroCellEdges *edges)
{
  g_free (edges->next);
  chiaro_box_tree_free (edges->tree);
  g_free (edges);
}

ChiaroPoint
chiaro_cell_edges_keep_inside (const ChiaroCellEdges *edges, ChiaroPoint p, GArray *found)
{
  chiaro_box_tree_query (edges->tree, chiaro_box_around (p, p, 0), found);

  for (guint i = 0; i < N_MOVES * found->len; i++)
    {
      int         edge = g_array_index (found, int, i % found->len);
      ChiaroPoint a = edges->points[edge], b = edges->points[edges->next[edge]];
      ChiaroPoint inward = get_normal (a, b);
      double      depth = chiaro_point_dot (chiaro_point_sub (p, a), inward);

      if (depth < INSET && chiaro_segment_distance (p, a, b) < REACH)
        p = chiaro_point_step (p, inward, INSET - depth);
    }

  return p;
}
