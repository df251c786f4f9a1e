/* Makes the wavefront at time 0: jitters the polygon, and caps the corners that pass the miter
 * limit. A cap is an edge of no length, which grows as the front moves and squares the spike off.
 * Many caps make a corner round, and with all corners round, height is Euclidean distance.
 */
#include "base/sort.h"
#include "geometry/flatten.h"
#include "modes/contour/reach.h"

/* Chosen: round corners get coarser rather than add more faces than this to one roof. */
#define MAX_ROUND_FACES 400000

/* How far a line's end may be from its length, as a share, and its corners from right angles, in
 * radians. Chosen: above what the grid does to so short an edge. */
#define END_LENGTH_SLACK 0.02
#define END_TURN_SLACK   0.1

/* A number in -1..1 that depends only on the arguments. */
static double
noise (int seed, int index)
{
  guint64 bits = ((guint64) seed << 32 | (guint32) index) + 1;

  for (int round = 0; round < 3; round++)
    {
      bits *= 0x9e3779b97f4a7c15u;
      bits ^= bits >> 29;
    }

  return (double) (bits >> 11) * 0x1p-52 - 1;
}

static WidePoint
jittered_point (const ChiaroWavefront *front, int index)
{
  ChiaroPoint p = chiaro_point_sub (front->roof->base->points[index], front->origin);
  const ChiaroWavefrontOptions *options = &front->options;

  return (WidePoint) { wide_sum (p.x, options->jitter * noise (options->seed, 2 * index)),
                       wide_sum (p.y, options->jitter * noise (options->seed, 2 * index + 1)) };
}

static WidePoint
normalize (WidePoint v)
{
  Wide scale = wide_div (wide (1), wide_sqrt (wide_dot (v, v)));

  return (WidePoint) { wide_mul (v.x, scale), wide_mul (v.y, scale) };
}

static WidePoint
direction_between (WidePoint from, WidePoint to)
{
  return normalize ((WidePoint) { wide_sub (to.x, from.x), wide_sub (to.y, from.y) });
}

int
chiaro_wavefront_add_vertex (ChiaroWavefront *front,
                             int              in,
                             int              out,
                             WidePoint        at,
                             Wide             time,
                             int              node)
{
  WidePoint a = front->planes[in].direction;
  WidePoint b = front->planes[out].direction;
  Wide      sine = wide_cross (a, b);
  Wide      cosine = wide_dot (a, b);
  Wide      slide = cosine.hi > 0 ? wide_div (sine, wide_add (wide (1), cosine))
                                  : wide_div (wide_sub (wide (1), cosine), sine);
  Wide      slid = wide_mul (slide, time);

  front->broken |= ! isfinite (slide.hi);
  front->vertices = chiaro_grow (front->vertices, front->n_vertices, &front->vertices_capacity,
                                 sizeof *front->vertices);
  front->vertices[front->n_vertices] = (ChiaroFrontVertex) {
    .slide = slide,
    .u_in = wide_add (wide_dot (a, at), slid),
    .u_out = wide_sub (wide_dot (b, at), slid),
    .in = in,
    .out = out,
    .from = node,
    .to = -1,
    .after = { -1, -1 },
  };
  front->n_moving++;

  return front->n_vertices++;
}

static void
add_plane (ChiaroWavefront *front, WidePoint direction, WidePoint through)
{
  front->planes =
      chiaro_grow (front->planes, front->n_planes, &front->planes_capacity, sizeof *front->planes);
  front->planes[front->n_planes++] =
      (ChiaroPlane) { direction, wide_cross (direction, through), 1, NULL };
}

static gboolean
is_line_end (const ChiaroRoofStyle *style, double length)
{
  return fabs (length - style->end_length) < END_LENGTH_SLACK * style->end_length;
}

/* A corner's tip moves 1 / cos (turn / 2) times as fast as its edges. One cap brings that under
 * the square root of 2; lower limits take more, up to a round corner. */
static int
count_caps (const ChiaroRoofStyle *style,
            ChiaroPoint            in,
            ChiaroPoint            out,
            gboolean               is_at_end,
            gboolean               is_thorny,
            double                *turn)
{
  double   limit = MAX (style->miter_limit, 1);
  gboolean is_within_limit =
      style->miter_limit == 0 || (1 + chiaro_point_dot (in, out)) * limit * limit >= 2;
  gboolean is_round =
      style->round_joins || is_thorny || (style->least_thorn > 0 && ! is_within_limit);
  gboolean is_end;

  if (chiaro_point_cross (in, out) >= 0 ||
      (is_within_limit && ! is_round && style->end_length == 0))
    return 0;

  *turn = chiaro_turn_between (in, out);
  is_end = is_at_end && fabs (*turn + G_PI_2) < END_TURN_SLACK;
  if (is_end ? style->round_ends : is_round)
    return MAX ((int) ceil (-*turn / style->round_turn) - 1, 0);
  if (is_end || is_within_limit)
    return 0;

  return (int) ceil (-*turn / MAX (2 * acos (1 / limit), CHIARO_FACET_TURN)) - 1;
}

/* Adds the planes and vertices that start at one point. The plane before is already there. */
static void
add_corner (ChiaroWavefront *front, int node, WidePoint at, WidePoint leaving, gboolean is_at_end)
{
  ChiaroPoint arriving = wide_round (front->planes[front->n_planes - 1].direction);
  double      turn = 0;
  gboolean    is_thorny = front->options.is_thorny && front->options.is_thorny[node];
  int         n_caps = count_caps (&front->options.style, arriving, wide_round (leaving), is_at_end,
                                   is_thorny, &turn);

  for (int i = 1; i <= n_caps + 1; i++)
    {
      WidePoint direction = leaving;

      if (i <= n_caps)
        {
          double angle = atan2 (arriving.y, arriving.x) + turn * i / (n_caps + 1);

          direction = normalize ((WidePoint) { wide (cos (angle)), wide (sin (angle)) });
        }
      add_plane (front, direction, at);
      chiaro_wavefront_add_vertex (front, front->n_planes - 2, front->n_planes - 1, at, wide (0),
                                   node);
    }
}

static void
add_ring (ChiaroWavefront *front, int ring)
{
  int                start = chiaro_rings_start (front->roof->base, ring);
  int                n = front->roof->base->ends[ring] - start;
  int                first = front->n_planes;
  int                last;
  const ChiaroPoint *points = front->roof->base->points + start;
  double             before = chiaro_point_distance (points[n - 1], points[0]);
  WidePoint          at = jittered_point (front, start);

  /* The ring's last edge stands in as the plane before its first corner. */
  add_plane (front, direction_between (jittered_point (front, start + n - 1), at), at);
  for (int i = 0; i < n; i++)
    {
      WidePoint ahead = jittered_point (front, start + (i + 1) % n);
      double    after = chiaro_point_distance (points[i], points[(i + 1) % n]);

      add_corner (front, start + i, at, direction_between (at, ahead),
                  is_line_end (&front->options.style, before) ||
                      is_line_end (&front->options.style, after));
      before = after;
      at = ahead;
    }

  front->n_planes--;
  last = front->n_planes - 1;
  memmove (front->planes + first, front->planes + first + 1,
           (last + 1 - first) * sizeof *front->planes);
  for (int i = first; i <= last; i++)
    {
      ChiaroFrontVertex *vertex = &front->vertices[i];

      vertex->in = vertex->previous = i > first ? i - 1 : last;
      vertex->out = vertex->piece = i;
      vertex->next = i < last ? i + 1 : first;
    }
}

/* In Z order, so that planes with near numbers lie near each other, as reach.c needs. */
static ChiaroKeyed *
sort_rings (const ChiaroRings *rings, ChiaroBox box, double size)
{
  ChiaroKeyed *keys = g_new (ChiaroKeyed, rings->n_rings);

  for (int ring = 0; ring < rings->n_rings; ring++)
    {
      ChiaroPoint p = rings->points[chiaro_rings_start (rings, ring)];
      guint32     x = (guint32) ((p.x - box.x0) / size * G_MAXUINT16);
      guint32     y = (guint32) ((p.y - box.y0) / size * G_MAXUINT16);
      guint32     key = 0;

      for (int bit = 0; bit < 16; bit++)
        key |= ((x >> bit & 1) | (y >> bit & 1) << 1) << 2 * bit;
      keys[ring] = (ChiaroKeyed) { key, ring };
    }
  qsort (keys, rings->n_rings, sizeof *keys, chiaro_compare_keyed);

  return keys;
}

static double
sum_reflex_turns (const ChiaroRings *rings)
{
  g_autofree int *next = chiaro_rings_successors (rings);
  double          sum = 0;

  for (int i = 0; i < rings->n_points; i++)
    {
      ChiaroPoint in = chiaro_point_sub (rings->points[next[i]], rings->points[i]);
      ChiaroPoint out = chiaro_point_sub (rings->points[next[next[i]]], rings->points[next[i]]);

      sum += MAX (-chiaro_turn_between (in, out), 0);
    }

  return sum;
}

ChiaroWavefront *
chiaro_wavefront_new (ChiaroRoof *roof, const ChiaroWavefrontOptions *options)
{
  ChiaroWavefront        *front = g_new0 (ChiaroWavefront, 1);
  ChiaroBox               box = chiaro_rings_bounds (roof->base);
  double                  size = hypot (box.x1 - box.x0, box.y1 - box.y0);
  g_autofree ChiaroKeyed *order = sort_rings (roof->base, box, size);
  const ChiaroRoofStyle  *style = &options->style;

  front->options = *options;
  front->roof = roof;
  front->origin = (ChiaroPoint) { round ((box.x0 + box.x1) / 2), round ((box.y0 + box.y1) / 2) };
  front->size = size + 2 * style->reach * MAX (style->miter_limit, G_SQRT2);
  front->end_time = style->reach > 0
                        ? style->reach
                        : MIN (box.x1 - box.x0, box.y1 - box.y0) / 2 + CHIARO_TRIM_REACH;
  front->first_brim_node = G_MAXINT;
  if (style->round_joins || style->round_ends || style->least_thorn > 0)
    front->options.style.round_turn =
        MAX (style->round_turn, sum_reflex_turns (roof->base) / MAX_ROUND_FACES);

  /* Each edge of the polygon ends in one event, and most events make one vertex. */
  front->planes_capacity = roof->base->n_points + 16;
  front->planes = g_new (ChiaroPlane, front->planes_capacity);
  front->vertices_capacity = 2 * front->planes_capacity + 2 * roof->base->n_rings;
  front->vertices = g_new0 (ChiaroFrontVertex, front->vertices_capacity);
  for (int i = 0; i < roof->base->n_rings; i++)
    add_ring (front, order[i].item);

  front->n_pieces = front->pieces_capacity = front->n_planes;
  front->piece_starts = g_new (int, front->n_planes);
  front->plane_ends = g_new (int, front->n_planes);
  for (int i = 0; i < front->n_planes; i++)
    {
      front->piece_starts[i] = i;
      front->plane_ends[i] = front->vertices[i].next;
    }
  front->reach = chiaro_reach_new (front);
  chiaro_event_queue_init (&front->events, front->n_planes, front->end_time);

  return front;
}

void
chiaro_wavefront_free (ChiaroWavefront *front)
{
  for (int i = 0; i < front->n_planes; i++)
    g_clear_pointer (&front->planes[i].later_pieces, g_tree_unref);

  g_free (front->reach);
  g_free (front->planes);
  g_free (front->plane_ends);
  g_free (front->vertices);
  g_free (front->piece_starts);
  chiaro_event_queue_clear (&front->events);
  g_free (front);
}
