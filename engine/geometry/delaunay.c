/* Points are added one by one, with flips. Each edge is then forced in by Sloan's method: the
 * edges that cross it are flipped, where they can be, until none is left.
 *
 * Points usually come in order along curves. Adding every 2^k-th one first keeps the flips few,
 * and a neighbor in that order is a good place to start each walk.
 */
#include "geometry/delaunay.h"

/* Points that are added in their order. Those of one stride may be a curve of their own, such as a
 * star's valleys, and would take quadratic time. Chosen: a few milliseconds of that. */
#define MAX_IN_ORDER 512

typedef struct
{
  int a, b;
} Edge;

static void
add_frame (ChiaroTriangulation *mesh)
{
  ChiaroBox box = CHIARO_BOX_EMPTY;
  int       n = mesh->n_points;

  for (int i = 0; i < n; i++)
    chiaro_box_add (&box, mesh->points[i]);
  box = chiaro_box_grow (box, chiaro_box_size (box) + 1);

  for (int i = 0; i < 4; i++)
    chiaro_triangulation_add_point (
        mesh, (ChiaroPoint) { i == 1 || i == 2 ? box.x1 : box.x0, i < 2 ? box.y0 : box.y1 });
  for (int i = 0; i < 4; i += 2)
    chiaro_triangulation_add (mesh,
                              (ChiaroSide[]) { { n + i, CHIARO_NONE, CHIARO_NONE },
                                               { n + i + 1, CHIARO_NONE, CHIARO_NONE },
                                               { n + 2 - i, i ? 2 : CHIARO_NONE, CHIARO_NONE } },
                              CHIARO_NONE);
}

static gboolean
insert_point (ChiaroTriangulation *mesh, int point, int near)
{
  ChiaroWalk walk = chiaro_triangulation_walk (mesh, mesh->leaving[near] / 3, mesh->points[point]);

  mesh->n_changed = 0;
  if (walk.result == CHIARO_WALK_INSIDE)
    chiaro_triangulation_split_triangle (mesh, walk.side / 3, point);
  else if (walk.result == CHIARO_WALK_ON_SIDE)
    chiaro_triangulation_split_side (mesh, walk.side, point, CHIARO_NONE);
  chiaro_triangulation_settle (mesh, 0);

  return walk.result != CHIARO_WALK_BLOCKED;
}

/* Adds every `step`-th point from `first` up to `end`, each beside the one `stride` before it. */
static gboolean
insert_points (ChiaroTriangulation *mesh, int first, int end, int step, int stride)
{
  if ((end - first) / step > MAX_IN_ORDER)
    return insert_points (mesh, first, end, 2 * step, stride) &&
           insert_points (mesh, first + step, end, 2 * step, stride);

  for (int i = first; i < end; i += step)
    if (! insert_point (mesh, i, i - stride))
      return FALSE;

  return TRUE;
}

/* The next side that leaves the same point, which is not one of the frame's. */
static int
turn_about (const ChiaroTriangulation *mesh, int side)
{
  return mesh->sides[chiaro_side_previous (side)].twin;
}

static int
find_side (const ChiaroTriangulation *mesh, int a, int b)
{
  int from = MIN (a, b), side = mesh->leaving[from];

  do
    {
      if (mesh->sides[chiaro_side_next (side)].from == MAX (a, b))
        return from == a ? side : mesh->sides[side].twin;
      side = turn_about (mesh, side);
    }
  while (side != mesh->leaving[from]);

  return CHIARO_NONE;
}

static Edge
edge_of (const ChiaroTriangulation *mesh, int side)
{
  return (Edge) { mesh->sides[side].from, mesh->sides[chiaro_side_next (side)].from };
}

static gboolean
list_crossing (const ChiaroTriangulation *mesh, Edge edge, GArray *crossing)
{
  ChiaroPoint a = mesh->points[edge.a], b = mesh->points[edge.b];
  int         side = mesh->leaving[edge.a];

  while (chiaro_orientation (a, b, chiaro_side_end (mesh, side)) >= 0 ||
         chiaro_orientation (a, b, chiaro_side_apex (mesh, side)) <= 0)
    {
      side = turn_about (mesh, side);
      if (side == mesh->leaving[edge.a])
        return FALSE;
    }

  for (side = chiaro_side_next (side); mesh->sides[side].tag == CHIARO_NONE;)
    {
      Edge crossed = edge_of (mesh, side);
      int  twin = mesh->sides[side].twin;
      int  turn = chiaro_orientation (a, b, chiaro_side_apex (mesh, twin));

      g_array_append_val (crossing, crossed);
      if (turn == 0)
        return mesh->sides[chiaro_side_previous (twin)].from == edge.b;
      side = turn > 0 ? chiaro_side_next (twin) : chiaro_side_previous (twin);
    }

  return FALSE;
}

/* Whether the ends of `edge` lie on either side of the line through `a` and `b`. */
static gboolean
straddles (const ChiaroTriangulation *mesh, Edge edge, ChiaroPoint a, ChiaroPoint b)
{
  return chiaro_orientation (a, b, mesh->points[edge.a]) *
             chiaro_orientation (a, b, mesh->points[edge.b]) <
         0;
}

static gboolean
clear_way (ChiaroTriangulation *mesh, Edge edge)
{
  g_autoptr (GArray) crossing = g_array_new (FALSE, FALSE, sizeof (Edge));

  if (! list_crossing (mesh, edge, crossing))
    return FALSE;

  while (crossing->len > 0)
    {
      int   n_changed = mesh->n_changed;
      guint n_kept = 0;

      for (guint i = 0; i < crossing->len; i++)
        {
          Edge other = g_array_index (crossing, Edge, i);
          int  side = find_side (mesh, other.a, other.b);

          if (straddles (mesh, other, chiaro_side_apex (mesh, side),
                         chiaro_side_apex (mesh, mesh->sides[side].twin)))
            other = edge_of (mesh, chiaro_triangulation_flip (mesh, side));
          if (straddles (mesh, other, mesh->points[edge.a], mesh->points[edge.b]))
            g_array_index (crossing, Edge, n_kept++) = other;
        }
      if (mesh->n_changed == n_changed)
        return FALSE;
      g_array_set_size (crossing, n_kept);
    }

  return TRUE;
}

static gboolean
insert_edge (ChiaroTriangulation *mesh, Edge edge, int tag)
{
  int side = find_side (mesh, edge.a, edge.b);

  mesh->n_changed = 0;
  if (side == CHIARO_NONE && clear_way (mesh, edge))
    side = find_side (mesh, edge.a, edge.b);
  if (side == CHIARO_NONE || mesh->sides[side].tag != CHIARO_NONE)
    return FALSE;

  mesh->sides[side].tag = tag;
  mesh->sides[mesh->sides[side].twin].tag = tag + 1;
  chiaro_triangulation_settle (mesh, 0);

  return TRUE;
}

ChiaroTriangulation *
chiaro_delaunay_new (const ChiaroPoint *points, int n_points, const int (*edges)[2], int n_edges)
{
  g_autoptr (ChiaroTriangulation) mesh = chiaro_triangulation_new ();

  for (int i = 0; i < n_points; i++)
    chiaro_triangulation_add_point (mesh, points[i]);
  add_frame (mesh);

  if (! insert_point (mesh, 0, n_points))
    return NULL;
  for (int stride = 1 << g_bit_storage (n_points); stride > 0; stride /= 2)
    if (! insert_points (mesh, stride, n_points, 2 * stride, stride))
      return NULL;

  for (int i = 0; i < n_edges; i++)
    if (! insert_edge (mesh, (Edge) { edges[i][0], edges[i][1] }, 2 * i))
      return NULL;

  return g_steal_pointer (&mesh);
}
