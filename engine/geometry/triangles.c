/* Ordering is the sweep of Guibas and Yao. A line along the direction moves sideways, holding the
 * triangles that it crosses in order. Each new triangle enters the final list just after its
 * neighbor on that line. So the list agrees with the line at every moment, in time n log n. */
#include "geometry/triangles.h"

#include "base/sort.h"
#include "geometry/point-set.h"

/* In px. Chosen: above the jitter of a roof's nodes. Triangles that the line crosses together for
 * less than this have no order. */
#define SLACK 1e-6

typedef struct
{
  ChiaroPoint    corners[3]; /* x along the direction; in order of y, which is across it */
  int            after;      /* in the final list */
  GSequenceIter *place;
} Item;

static int
compare_corners (const void *a, const void *b)
{
  return chiaro_compare (((const ChiaroPoint *) a)->y, ((const ChiaroPoint *) b)->y);
}

static double
cross_at (ChiaroPoint a, ChiaroPoint b, double y)
{
  return a.x + (b.x - a.x) * (y - a.y) / (b.y - a.y);
}

/* Twice the middle of the triangle's stretch of a line that is strictly between its ends. */
static double
middle_at (const Item *item, double y)
{
  const ChiaroPoint *p = item->corners;
  int                side = y >= p[1].y;

  return cross_at (p[0], p[2], y) + cross_at (p[side], p[side + 1], y);
}

static int
compare_items (gconstpointer a, gconstpointer b, gpointer unused)
{
  const Item *p = a, *q = b;
  double y = (MAX (p->corners[0].y, q->corners[0].y) + MIN (p->corners[2].y, q->corners[2].y)) / 2;

  return chiaro_compare (middle_at (p, y), middle_at (q, y));
}

int *
chiaro_triangles_order_along (const ChiaroTriangle *triangles,
                              int                   n_triangles,
                              ChiaroPoint           direction)
{
  g_autofree Item        *items = g_new0 (Item, n_triangles + 1); /* the last heads the list */
  g_autofree ChiaroKeyed *events = g_new (ChiaroKeyed, 2 * (gsize) n_triangles + 1);
  g_autoptr (GSequence)   line = g_sequence_new (NULL);
  int                    *order = g_new (int, n_triangles + 1);
  int                     n_events = 0;

  direction = chiaro_point_unit (direction);
  for (int i = 0; i < n_triangles; i++)
    {
      ChiaroPoint *p = items[i].corners;

      for (int k = 0; k < 3; k++)
        p[k] = (ChiaroPoint) { chiaro_point_dot (direction, triangles[i].corners[k]),
                               chiaro_point_cross (direction, triangles[i].corners[k]) };
      qsort (p, 3, sizeof *p, compare_corners);
      if (p[2].y - p[0].y > 3 * SLACK)
        {
          events[n_events++] = (ChiaroKeyed) { p[0].y + SLACK, i };
          events[n_events++] = (ChiaroKeyed) { p[2].y - SLACK, i };
        }
      else
        {
          items[i].after = items[n_triangles].after;
          items[n_triangles].after = i;
        }
    }
  qsort (events, n_events, sizeof *events, chiaro_compare_keyed);

  for (int e = 0; e < n_events; e++)
    {
      Item *item = &items[events[e].item], *before = &items[n_triangles];

      if (item->place)
        {
          g_sequence_remove (item->place);
          continue;
        }

      item->place = g_sequence_insert_sorted (line, item, compare_items, NULL);
      if (! g_sequence_iter_is_begin (item->place))
        before = g_sequence_get (g_sequence_iter_prev (item->place));
      item->after = before->after;
      before->after = events[e].item;
    }

  for (int i = 0, item = n_triangles; i < n_triangles; i++)
    order[i] = item = items[item].after;

  return order;
}

typedef struct
{
  int to, next; /* `next` leaves the same point; links count from 1 */
} Edge;

/* Adds an edge, or takes away its opposite if that is among the newest at the far end. */
static void
add_edge (GArray *edges, int *firsts, int from, int to)
{
  int *link = &firsts[to];

  for (int n = 0; *link && n < 8; n++)
    {
      Edge *other = &g_array_index (edges, Edge, *link - 1);

      if (other->to == from)
        {
          *link = other->next;
          return;
        }
      link = &other->next;
    }

  g_array_append_vals (edges, &(Edge) { to, firsts[from] }, 1);
  firsts[from] = (int) edges->len;
}

ChiaroRings *
chiaro_tiles_merge (const ChiaroRings *tiles)
{
  ChiaroPointSet     set = chiaro_point_set_new (tiles->n_points, SLACK);
  g_autoptr (GArray) edges = g_array_new (FALSE, FALSE, sizeof (Edge));
  g_autofree int    *firsts = g_new0 (int, tiles->n_points + 1);
  ChiaroRings       *rings = chiaro_rings_new ();

  for (int i = 0, n; i < tiles->n_rings; i++)
    {
      ChiaroRings tile = chiaro_rings_view (tiles, i, &n);
      int         last = chiaro_point_set_intern (&set, tile.points[n - 1], SLACK);
      double      area = chiaro_rings_area (&tile);

      for (int k = 0; k < n; k++)
        {
          int point = chiaro_point_set_intern (&set, tile.points[k], SLACK);

          if (point != last)
            add_edge (edges, firsts, area > 0 ? last : point, area > 0 ? point : last);
          last = point;
        }
    }

  /* As many edges leave each point as reach it, so a walk can end only where it began. */
  for (int start = 0; start < set.n_points; start++)
    {
      for (int point = start; firsts[point];)
        {
          Edge edge = g_array_index (edges, Edge, firsts[point] - 1);

          chiaro_rings_add_point (rings, set.points[point]);
          firsts[point] = edge.next;
          point = edge.to;
        }
      chiaro_rings_close (rings);
    }

  chiaro_point_set_clear (&set);
  return rings;
}
