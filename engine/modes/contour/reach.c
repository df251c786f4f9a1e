/* A fixed index of everywhere that each face could reach.
 *
 * An edge of the front grows only at a reflex end, and no later reflex vertex slides faster than
 * the one that it started with. So each face lies within a Sector that is known at time 0. At time
 * t the sector's slice lies in a box whose sides move at constant speeds; such Bounds merge into a
 * binary tree, and meet a vertex's Ray during one interval of time. Node i has children 2i and
 * 2i + 1, and plane p is node n_planes + p. The boxes are turned to lie along the rings, so
 * that slanted hatching costs no more than upright.
 *
 * The tree is walked in doubles with margins, and the few planes that pass are timed in Wide
 * numbers. So a search may name a plane whose front has gone from that spot, but misses none.
 *
 * A search costs about log n, except where it passes a point that many faces aim at, such as a
 * circle's center. Such a search is abandoned for a shorter one, and the vertex is mostly gone
 * before it must look again. Thousands of needle-sharp spikes with no miter limit, whose sectors
 * cover everything, still take quadratic time.
 */
#include "modes/contour/reach.h"

/* As a fraction of the polygon's size. Derived: doubles time a hit to 1e-15 / GRAZING of it. */
#define MARGIN 1e-8

/* A vertex that nears a plane at less than this fraction of its speed is timed in Wide numbers.
 * Chosen: a double then still has ten digits left. */
#define GRAZING 1e-6

/* Chosen: several times the nodes on a path from the root to any leaf. */
#define SEARCH_BUDGET 400

/* At time t, a face lies within from - from_rate t <= u <= to + to_rate t. */
typedef struct
{
  double from, from_rate, to, to_rate;
} Sector;

/* At time t, each of (x, y, -x, -y) is at least side[i] + rate[i] t. */
typedef struct
{
  double side[4], rate[4];
} Bounds;

struct ChiaroReach
{
  const ChiaroWavefront *front;
  Sector                *sectors; /* after the nodes */
  int                   *runs; /* for each node: the convex run that holds all its planes, or -1 */
  ChiaroPoint            axis; /* the x of bounds and rays */
  double                 margin;
  int                    last_hit; /* neighboring vertices tend to hit the same plane */
  gint64                 work;
  Bounds                 nodes[];
};

typedef struct
{
  ChiaroReach             *reach;
  const ChiaroFrontVertex *vertex;
  Bounds                   ray; /* the vertex's own (x, y, -x, -y) */
  double                   speed;
  Wide                     now;
  Wide                     best; /* the horizon, until a plane is found */
  int                      plane;
  int                      run; /* the convex run that the vertex lies in, or none: G_MAXINT */
  gint64                   work_limit;
} Search;

typedef double Pair __attribute__ ((vector_size (16), aligned (8), may_alias));
typedef gint64 PairMask __attribute__ ((vector_size (16)));

static const Bounds NOWHERE = { { INFINITY, INFINITY, INFINITY, INFINITY }, { 1, 1, 1, 1 } };

/* The way that the rings' chords mostly run, at every scale. Directions that differ by right angles
 * agree once their angles are multiplied by four. */
static ChiaroPoint
choose_axis (const ChiaroRings *rings)
{
  ChiaroPoint sum = { 0, 0 };
  double      angle;

  for (int ring = 0, n; ring < rings->n_rings; ring++)
    {
      const ChiaroPoint *points = chiaro_rings_view (rings, ring, &n).points;

      for (int step = 1; step < n; step *= 4)
        for (int i = 0; i < n; i += step)
          {
            ChiaroPoint d = chiaro_point_sub (points[i + step < n ? i + step : 0], points[i]);
            double      squared = chiaro_point_dot (d, d);

            for (int k = 0; k < 2; k++)
              d = (ChiaroPoint) { d.x * d.x - d.y * d.y, 2 * d.x * d.y };
            sum = chiaro_point_step (sum, d, 1 / MAX (squared, FLT_MIN));
          }
    }

  angle = atan2 (sum.y, sum.x) / 4;
  return (ChiaroPoint) { cos (angle), sin (angle) };
}

static inline ChiaroPoint
get_direction (const ChiaroReach *reach, int plane)
{
  ChiaroPoint d = wide_round (reach->front->planes[plane].direction);

  return (ChiaroPoint) { chiaro_point_dot (reach->axis, d), chiaro_point_cross (reach->axis, d) };
}

/* The path of a point that starts at `u` on a plane and slides along it at `rate`. */
static Bounds
trace (const ChiaroReach *reach, int plane, double u, double rate)
{
  ChiaroPoint d = get_direction (reach, plane);
  double      offset = reach->front->planes[plane].offset.hi;
  ChiaroPoint start = { d.x * u - d.y * offset, d.y * u + d.x * offset };
  ChiaroPoint velocity = { d.x * rate - d.y, d.y * rate + d.x };

  return (Bounds) { { start.x, start.y, -start.x, -start.y },
                    { velocity.x, velocity.y, -velocity.x, -velocity.y } };
}

static inline Bounds
merge (const Bounds *a, const Bounds *b)
{
  Bounds both;

  for (int i = 0; i < 4; i++)
    {
      both.side[i] = MIN (a->side[i], b->side[i]);
      both.rate[i] = MIN (a->rate[i], b->rate[i]);
    }

  return both;
}

static double
padding (const ChiaroReach *reach, const ChiaroFrontVertex *end)
{
  return reach->margin + (end->slide.hi < CHIARO_SPIKE_SLIDE ? 2 * CHIARO_TRIM_REACH : 0);
}

static double
measure_edge (const ChiaroWavefront *front, int plane)
{
  return front->vertices[front->vertices[plane].next].u_in.hi - front->vertices[plane].u_out.hi;
}

/* A convex run is a row of planes that meet at reflex vertices, and turn by under 180° in all. They
 * spread apart, so its vertices hit none of them. Starting at a ring's longest edge keeps each
 * round corner in one run. */
static void
number_runs (const ChiaroWavefront *front, int *runs)
{
  for (int first = 0, last; first < front->n_planes; first = last + 1)
    {
      int    p = first, run = 0;
      double turn = INFINITY;

      last = front->vertices[first].previous;
      for (int i = first; i <= last; i++)
        p = measure_edge (front, i) > measure_edge (front, p) ? i : p;

      for (int i = first; i <= last; i++, p = front->vertices[p].next)
        {
          /* This is a little more than the vertex turns. */
          turn -= 2 * front->vertices[p].slide.hi;
          if (front->vertices[p].slide.hi >= 0 || turn >= G_PI)
            {
              run = p;
              turn = 0;
            }
          runs[p] = run;
        }
    }
}

ChiaroReach *
chiaro_reach_new (const ChiaroWavefront *front)
{
  gsize        n = front->n_planes;
  ChiaroReach *reach =
      g_malloc (sizeof *reach + n * (2 * sizeof (Bounds) + sizeof (Sector) + 2 * sizeof (int)));

  *reach = (ChiaroReach) { front,
                           (Sector *) (reach->nodes + 2 * n),
                           (int *) ((Sector *) (reach->nodes + 2 * n) + n),
                           choose_axis (front->roof->base),
                           MARGIN * (front->size + 1),
                           0,
                           0 };
  for (gsize p = 0; p < n; p++)
    {
      const ChiaroFrontVertex *start = &front->vertices[p];
      const ChiaroFrontVertex *end = &front->vertices[start->next];
      Sector sector = { start->u_out.hi - padding (reach, start), MAX (0, -start->slide.hi),
                        end->u_in.hi + padding (reach, end), MAX (0, -end->slide.hi) };
      Bounds from = trace (reach, (int) p, sector.from, -sector.from_rate);
      Bounds to = trace (reach, (int) p, sector.to, sector.to_rate);

      reach->sectors[p] = sector;
      reach->nodes[n + p] = merge (&from, &to);
      for (int i = 0; i < 4; i++)
        reach->nodes[n + p].side[i] -= reach->margin;
    }

  number_runs (front, reach->runs + n);
  for (gsize i = MAX (n, 1) - 1; i > 0; i--)
    {
      reach->nodes[i] = merge (&reach->nodes[2 * i], &reach->nodes[2 * i + 1]);
      reach->runs[i] = reach->runs[2 * i] == reach->runs[2 * i + 1] ? reach->runs[2 * i] : -1;
    }

  return reach;
}

void
chiaro_reach_remove (ChiaroReach *reach, int plane)
{
  gsize node = (gsize) reach->front->n_planes + plane;

  reach->nodes[node] = NOWHERE;
  for (; node > 1 && reach->nodes[node ^ 1].side[0] == INFINITY; node /= 2)
    reach->nodes[node / 2] = NOWHERE;
}

gint64
chiaro_reach_get_work (const ChiaroReach *reach)
{
  return reach->work;
}

/* When the ray enters a node's bounds; infinite if not before the best time so far. Which sides it
 * enters by is unpredictable, so masks stand in for branches. */
static inline double
entry_time (const Search *search, gsize node)
{
  const Bounds *bounds = &search->reach->nodes[node];
  double        enter = search->now.hi;
  double        leave = search->best.hi;

  for (int i = 0; i < 4; i += 2)
    {
      /* Adding zero turns -0 into 0, so that a division by it has the right sign. */
      Pair gain = *(const Pair *) &search->ray.rate[i] - *(const Pair *) &bounds->rate[i] + 0.0;
      Pair time = (*(const Pair *) &bounds->side[i] - *(const Pair *) &search->ray.side[i]) / gain;
      PairMask leaves = gain < 0;

      /* All bits set is a NaN, which loses every comparison. */
      Pair entering = (Pair) ((PairMask) time | leaves);
      Pair leaving = (Pair) ((PairMask) time | ~leaves);

      enter = MAX (entering[1], MAX (entering[0], enter));
      leave = MIN (leaving[1], MIN (leaving[0], leave));
    }

  return enter <= leave ? enter : INFINITY;
}

static gboolean
is_in_sector (const Search *search, int plane, double time)
{
  const Sector *sector = &search->reach->sectors[plane];
  ChiaroPoint   d = get_direction (search->reach, plane);
  const Bounds *ray = &search->ray;
  double        u =
      d.x * (ray->side[0] + time * ray->rate[0]) + d.y * (ray->side[1] + time * ray->rate[1]);
  double margin = search->reach->margin;

  return u >= sector->from - sector->from_rate * (time + margin) - margin * search->speed &&
         u <= sector->to + sector->to_rate * (time + margin) + margin * search->speed;
}

/* The test in doubles. */
static gboolean
may_hit (const Search *search, int plane)
{
  const ChiaroPlane *target = &search->reach->front->planes[plane];
  ChiaroPoint        d = get_direction (search->reach, plane);
  const Bounds      *ray = &search->ray;
  double             gap = d.x * ray->side[1] - d.y * ray->side[0] - target->offset.hi;
  double             closing = 1 - (d.x * ray->rate[1] - d.y * ray->rate[0]);
  double             grazing = GRAZING * search->speed;
  double             margin = search->reach->margin;
  double             time;

  if (fabs (closing) <= grazing)
    return fabs (gap) <= grazing * search->best.hi + margin;

  time = gap / closing;
  return closing > 0 && time >= search->now.hi - margin && time <= search->best.hi + margin &&
         is_in_sector (search, plane, time);
}

static void
try_plane (Search *search, int plane)
{
  const ChiaroFrontVertex *vertex = search->vertex;
  const ChiaroPlane       *own = &search->reach->front->planes[vertex->out];
  const ChiaroPlane       *target = &search->reach->front->planes[plane];
  Wide                     sine, cosine, gap, closing, time;

  if (plane == vertex->in || plane == vertex->out || plane == search->plane ||
      target->n_pieces == 0 || ! may_hit (search, plane))
    return;

  sine = wide_cross (target->direction, own->direction);
  cosine = wide_dot (target->direction, own->direction);
  closing = wide_sub (wide_sub (wide (1), cosine), wide_mul (sine, vertex->slide));
  if (closing.hi <= 0)
    return;

  gap = wide_sub (wide_add (wide_mul (sine, vertex->u_out), wide_mul (cosine, own->offset)),
                  target->offset);
  time = wide_div (gap, closing);
  if (wide_less (search->now, time) && wide_less (time, search->best) &&
      is_in_sector (search, plane, time.hi))
    {
      search->best = time;
      search->plane = plane;
    }
}

static void
descend (Search *search, gsize node)
{
  gsize  n_planes = search->reach->front->n_planes;
  double entry[2];
  int    nearer;

  if (search->reach->runs[node] == search->run)
    return;

  if (node >= n_planes)
    {
      try_plane (search, (int) (node - n_planes));
      return;
    }

  search->reach->work += 2;
  if (search->reach->work > search->work_limit)
    return;

  entry[0] = entry_time (search, 2 * node);
  entry[1] = entry_time (search, 2 * node + 1);
  nearer = entry[1] < entry[0];
  if (entry[nearer] <= search->best.hi)
    descend (search, 2 * node + nearer);
  if (entry[! nearer] <= search->best.hi)
    descend (search, 2 * node + ! nearer);
}

/* A horizon that is near, yet far enough that a vertex looks again only a few times. */
static double
short_horizon (const Search *search)
{
  const Sector *sector = &search->reach->sectors[search->vertex->out];

  return MAX (2 * search->now.hi, 4 * (sector->to - sector->from) / search->speed);
}

ChiaroEvent
chiaro_reach_find (ChiaroReach *reach, int vertex, Wide now)
{
  const ChiaroWavefront   *front = reach->front;
  const ChiaroFrontVertex *moving = &front->vertices[vertex];
  const int               *runs = reach->runs + front->n_planes;
  Search                   search = {
                      .reach = reach,
                      .vertex = moving,
                      .ray = trace (reach, moving->out, moving->u_out.hi, moving->slide.hi),
                      .speed = 1 + fabs (moving->slide.hi),
                      .now = now,
                      .best = wide (front->end_time),
                      .plane = -1,
                      .run = vertex < front->n_planes && runs[moving->in] == runs[moving->out] ? runs[moving->in]
                                                                                               : G_MAXINT,
                      .work_limit = reach->work + SEARCH_BUDGET,
  };
  Wide look = wide (INFINITY);

  try_plane (&search, reach->last_hit);
  descend (&search, 1);

  if (reach->work > search.work_limit)
    {
      if (short_horizon (&search) < search.best.hi)
        {
          look = search.best = wide (short_horizon (&search));
          search.plane = -1;
        }
      search.work_limit = G_MAXINT64;
      descend (&search, 1);
    }

  if (search.plane < 0)
    return (ChiaroEvent) { look, vertex, 0, CHIARO_EVENT_LOOK };

  reach->last_hit = search.plane;
  return (ChiaroEvent) { search.best, vertex, search.plane, CHIARO_EVENT_HIT };
}
