/* Each point moves back along a ray. Of the sides that cover a place, the one in front belongs to
 * the edge that its ray left last. So an edge's side shows up to the next edge on the ray, and a
 * sweep across the rays cuts the sides into the trapezoids that show, without any sorting by depth.
 *
 * A ray is known by its `place`: its distance from the origin, or its angle round the vanishing
 * point. The sweep takes the number of edges times the most that one ray meets. */
#include "modes/style/extrusion.h"

#include "base/parallel.h"
#include "geometry/fill.h"

/* In radians. Derived: a little more than flattening turns. */
#define LEAST_CORNER (1.2 * CHIARO_FACET_TURN)

typedef struct Edge Edge;

/* Its ends are in the order of the sweep. */
struct Edge
{
  ChiaroPoint ends[2];
  double      places[2], lights[2];
  gboolean    is_sharp[2];
  gboolean    has_side; /* rays leave the face through it */

  const Edge *next; /* on the rays since `start`; or NULL */
  double      start;
};

static ChiaroPoint
move_back (const ChiaroExtrusion *self, ChiaroPoint p)
{
  return self->depth > 0 ? chiaro_point_mix (p, self->to, self->depth)
                         : chiaro_point_step (p, self->to, 1);
}

static gboolean
has_side (const ChiaroExtrusion *self, ChiaroPoint from, ChiaroPoint to)
{
  return chiaro_triangle_area2 (from, to, move_back (self, from)) < 0;
}

ChiaroRings *
chiaro_extrusion_sweep (const ChiaroExtrusion *extrusion,
                        ChiaroRings           *face,
                        GCancellable          *cancellable,
                        GError               **error)
{
  g_autofree int         *next = chiaro_rings_successors (face);
  g_autoptr (ChiaroRings) swept = chiaro_rings_new ();

  /* The front edge of each side cancels against the face's, which leaves one ring for each. */
  for (int ring = 0; ring < face->n_rings; ring++)
    {
      int first = chiaro_rings_start (face, ring), last = face->ends[ring] - 1;

      for (int i = first, before = last; i <= last; before = i++)
        {
          ChiaroPoint p = face->points[i];
          gboolean    comes_back = has_side (extrusion, face->points[before], p);

          chiaro_rings_add_point (swept, comes_back ? move_back (extrusion, p) : p);
          chiaro_rings_add_point (
              swept, has_side (extrusion, p, face->points[next[i]]) ? move_back (extrusion, p) : p);
        }
      chiaro_rings_close (swept);
    }

  return chiaro_polygons_join (chiaro_operands_fill (
      &(ChiaroOperand) { swept, CHIARO_FILL_NONZERO, NULL, CHIARO_OPERATOR_ADD }, 1, cancellable,
      error));
}

static double
find_place (const ChiaroExtrusion *self, ChiaroPoint p)
{
  return self->depth > 0 ? atan2 (p.y - self->to.y, p.x - self->to.x)
                         : chiaro_point_cross (chiaro_point_unit (self->to), p);
}

/* How far along an edge the ray at `place` crosses it. */
static double
cross_ray (const ChiaroExtrusion *self, const Edge *edge, double place)
{
  double t = (place - edge->places[0]) / (edge->places[1] - edge->places[0]);

  if (self->depth > 0 && t > 0 && t < 1)
    {
      ChiaroPoint ray = { cos (place), sin (place) };

      t = chiaro_point_cross (chiaro_point_sub (self->to, edge->ends[0]), ray) /
          chiaro_point_cross (chiaro_point_sub (edge->ends[1], edge->ends[0]), ray);
    }

  return t > 0 ? MIN (t, 1) : 0;
}

static ChiaroPoint
get_point (const Edge *edge, double t)
{
  return t < 1 ? chiaro_point_mix (edge->ends[0], edge->ends[1], t) : edge->ends[1];
}

/* It grows toward the back. */
static double
measure_along (const ChiaroExtrusion *self, ChiaroPoint p)
{
  return self->depth > 0 ? -chiaro_point_distance (p, self->to) : chiaro_point_dot (p, self->to);
}

static double
measure_crossing (const ChiaroExtrusion *self, const Edge *edge, double place)
{
  return measure_along (self, get_point (edge, cross_ray (self, edge, place)));
}

/* Round a vanishing point, an edge across the sweep's start is in it twice. */
static void
add_edge (GArray *edges, const ChiaroExtrusion *self, Edge edge)
{
  gboolean wraps = self->depth > 0 && fabs (edge.places[1] - edge.places[0]) > G_PI;

  if ((edge.places[0] > edge.places[1]) != wraps)
    edge = (Edge) { { edge.ends[1], edge.ends[0] },
                    { edge.places[1], edge.places[0] },
                    { edge.lights[1], edge.lights[0] },
                    { edge.is_sharp[1], edge.is_sharp[0] },
                    .has_side = edge.has_side };

  for (int part = 0; part <= wraps; part++)
    {
      Edge own = edge;

      if (wraps)
        {
          double t = (self->to.y - edge.ends[0].y) / (edge.ends[1].y - edge.ends[0].y);

          t = t > 0 ? MIN (t, 1) : 0;
          own.ends[part] = get_point (&edge, t);
          own.places[part] = part ? G_PI : -G_PI;
          own.lights[part] = edge.lights[0] + (edge.lights[1] - edge.lights[0]) * t;
          own.is_sharp[part] = FALSE;
        }
      if (own.places[0] < own.places[1])
        g_array_append_val (edges, own);
    }
}

static int
compare_starts (gconstpointer a, gconstpointer b)
{
  return chiaro_compare (((const Edge *) a)->places[0], ((const Edge *) b)->places[0]);
}

static GArray *
list_edges (const ChiaroExtrusion *self, const ChiaroRings *face)
{
  g_autofree int *next = chiaro_rings_successors (face);
  GArray         *edges = g_array_new (FALSE, FALSE, sizeof (Edge));

  for (int before = 0; before < face->n_points; before++)
    {
      int         i = next[before];
      ChiaroPoint p[4] = { face->points[before], face->points[i], face->points[next[i]],
                           face->points[next[next[i]]] };
      ChiaroPoint along = chiaro_point_sub (p[2], p[1]);
      Edge        edge = { .ends = { p[1], p[2] }, .has_side = has_side (self, p[1], p[2]) };

      for (gsize k = 0; k < 2; k++)
        {
          ChiaroPoint other = chiaro_point_sub (p[2 * k + 1], p[2 * k]);
          gboolean    is_corner = fabs (chiaro_turn_between (along, other)) > LEAST_CORNER;

          edge.places[k] = find_place (self, edge.ends[k]);
          edge.is_sharp[k] = is_corner || has_side (self, p[2 * k], p[2 * k + 1]) != edge.has_side;
          edge.lights[k] = chiaro_point_cross (
              self->light, chiaro_point_unit (chiaro_point_step (along, other, ! is_corner)));
        }
      add_edge (edges, self, edge);
    }
  g_array_sort (edges, compare_starts);

  return edges;
}

/* The side of an edge, from where it was begun up to `end`. */
static void
add_side (const ChiaroExtrusion *self, const Edge *edge, double end, GArray *sides)
{
  ChiaroSide       side = { .n_corners = 2 };
  ChiaroSideCorner backs[2];
  double           depths[2];
  ChiaroPoint      normal, way;

  for (int k = 0; k < 2; k++)
    {
      double      place = k ? end : edge->start, t = cross_ray (self, edge, place);
      ChiaroPoint front = get_point (edge, t), back = move_back (self, front);
      double      start = measure_along (self, front);

      depths[k] = edge->next ? (measure_crossing (self, edge->next, place) - start) /
                                   MAX (measure_along (self, back) - start, DBL_MIN)
                             : 1;
      depths[k] = CLAMP (depths[k], 0, FLT_MAX);
      side.corners[k] =
          (ChiaroSideCorner) { front, 0,
                               edge->lights[0] + (edge->lights[1] - edge->lights[0]) * t };
      backs[k] = (ChiaroSideCorner) { chiaro_point_mix (front, back, MIN (depths[k], 1)),
                                      MIN (depths[k], 1), side.corners[k].light };
      side.is_creased[k] = place == edge->places[k] && edge->is_sharp[k];
    }

  side.corners[side.n_corners++] = backs[1];
  if ((depths[0] - 1) * (depths[1] - 1) < 0)
    {
      ChiaroPoint a = move_back (self, side.corners[0].point),
                  b = move_back (self, side.corners[1].point);
      double from = chiaro_triangle_area2 (edge->next->ends[0], edge->next->ends[1], a);
      double t =
          from / (from - chiaro_triangle_area2 (edge->next->ends[0], edge->next->ends[1], b));

      t = t > 0 ? MIN (t, 1) : 0;
      side.corners[side.n_corners++] =
          (ChiaroSideCorner) { chiaro_point_mix (a, b, t), 1,
                               backs[0].light + (backs[1].light - backs[0].light) * t };
    }
  side.corners[side.n_corners++] = backs[0];

  side.front = side.corners[0].point;
  way = chiaro_point_sub (move_back (self, side.front), side.front);
  normal = chiaro_point_unit (chiaro_point_turn (chiaro_point_sub (edge->ends[1], edge->ends[0])));
  side.back = chiaro_point_step (side.front, normal, chiaro_point_dot (way, normal));
  side.onward = chiaro_point_unit (
      chiaro_point_turn (self->depth > 0 ? (ChiaroPoint) { -way.x, -way.y } : way));
  g_array_append_val (sides, side);
}

/* Edges do not cross, so any ray that meets both gives their order. */
static void
insert (const ChiaroExtrusion *self, GPtrArray *active, Edge *edge)
{
  guint low = 0, high = active->len;

  while (low < high)
    {
      const Edge *other = active->pdata[(low + high) / 2];
      double      place = (edge->places[0] + MIN (edge->places[1], other->places[1])) / 2;

      if (measure_crossing (self, other, place) < measure_crossing (self, edge, place))
        low = (low + high) / 2 + 1;
      else
        high = (low + high) / 2;
    }
  edge->start = edge->places[0];
  g_ptr_array_insert (active, (int) low, edge);
}

/* Drops the edges that end at `place`, and their sides are done. */
static void
end_edges (const ChiaroExtrusion *self, GPtrArray *active, double place, GArray *sides)
{
  int n_kept = 0;

  for (guint i = 0; i < active->len; i++)
    {
      Edge *edge = active->pdata[i];

      if (edge->places[1] > place)
        active->pdata[n_kept++] = edge;
      else if (edge->has_side)
        add_side (self, edge, place, sides);
    }
  g_ptr_array_set_size (active, n_kept);
}

/* Begins a new side where another edge now comes next. Returns where the first of them ends. */
static double
follow_changes (const ChiaroExtrusion *self, const GPtrArray *active, double place, GArray *sides)
{
  double end = INFINITY;

  for (guint i = 0; i < active->len; i++)
    {
      Edge       *edge = active->pdata[i];
      const Edge *next = i + 1 < active->len ? active->pdata[i + 1] : NULL;

      end = MIN (end, edge->places[1]);
      if (edge->next == next)
        continue;
      if (edge->has_side && edge->start < place)
        add_side (self, edge, place, sides);
      edge->next = next;
      edge->start = place;
    }

  return end;
}

GArray *
chiaro_extrusion_list_sides (const ChiaroExtrusion *extrusion,
                             const ChiaroRings     *face,
                             GCancellable          *cancellable,
                             GError               **error)
{
  g_autoptr (GArray)    edges = list_edges (extrusion, face);
  g_autoptr (GArray)    sides = g_array_new (FALSE, FALSE, sizeof (ChiaroSide));
  g_autoptr (GPtrArray) active = g_ptr_array_new ();
  Edge                 *edge = (Edge *) edges->data;
  double                end = INFINITY;

  for (guint i = 0; i < edges->len || active->len > 0;)
    {
      double place = i < edges->len ? MIN (end, edge[i].places[0]) : end;

      if (g_cancellable_set_error_if_cancelled (cancellable, error))
        return NULL;

      end_edges (extrusion, active, place, sides);
      while (i < edges->len && edge[i].places[0] == place)
        insert (extrusion, active, &edge[i++]);
      end = follow_changes (extrusion, active, place, sides);
    }

  return g_steal_pointer (&sides);
}
