/* Schneider's method: a run of edges between corners gets the cubic that has its end directions and
 * the least squared error, and is split at a vertex until that is close enough. A single edge is a
 * line. The error is measured at the vertices and between them, so a straight side stays straight.
 *
 * The tracer has a fitter of its own, for samples that are noisy. */
#include "geometry/curve-fit.h"

#include "geometry/bezier.h"
#include "geometry/flatten.h"

/* In radians. Derived: a little more than flattening turns. */
#define LEAST_CORNER (1.2 * CHIARO_FACET_TURN)

/* Samples on each edge. Derived: a cubic that meets a line at four points is that line. */
#define N_SAMPLES 3

/* Chosen: rounds of moving the samples to their nearest points. */
#define N_ROUNDS 4

/* Chosen: a run of more edges is halved first, which bounds the time. */
#define LONGEST_RUN 256

typedef struct
{
  ChiaroPoint point;
  double      t, weight;
} Sample;

typedef struct
{
  const ChiaroPoint *points; /* a ring's, from a corner on, and that one again */
  double             tolerance;
  GArray            *anchors;
} Fitter;

static ChiaroPoint
get_edge (const ChiaroPoint *from)
{
  return chiaro_point_sub (from[1], from[0]);
}

/* As a circle through the three has it, but a far longer edge is a line, and keeps its course. */
static ChiaroPoint
find_direction (ChiaroPoint in, ChiaroPoint out)
{
  double a = chiaro_point_length (in), b = chiaro_point_length (out);

  return chiaro_point_unit (
      chiaro_point_step (in, out, a > 3 * b || b > 3 * a ? 1 : a * a / (b * b)));
}

static int
list_samples (const ChiaroPoint *points, int n_edges, Sample *samples)
{
  double length = 0;
  int    n = 0;

  for (int i = 0; i < n_edges; i++)
    {
      double own = chiaro_point_length (get_edge (points + i));

      for (int k = 0; k < N_SAMPLES; k++)
        samples[n++] =
            (Sample) { chiaro_point_mix (points[i], points[i + 1], (double) k / N_SAMPLES),
                       length + own * k / N_SAMPLES, own };
      length += own;
    }
  for (int i = 0; i < n; i++)
    samples[i].t /= length;

  return n;
}

/* `ways` lead from the ends toward their handles. */
static void
fit_handles (ChiaroBezier *bezier, const ChiaroPoint ways[2], const Sample *samples, int n)
{
  double aa = 0, ab = 0, bb = 0, ar = 0, br = 0, first, second;
  double third = chiaro_point_distance (bezier->p[0], bezier->p[3]) / 3;

  for (const Sample *sample = samples; sample < samples + n; sample++)
    {
      double      t = sample->t, s = 1 - t, a = 3 * s * s * t, b = 3 * s * t * t;
      ChiaroPoint rest = chiaro_point_sub (
          sample->point, chiaro_point_mix (bezier->p[0], bezier->p[3], b + t * t * t));

      aa += sample->weight * a * a;
      ab += sample->weight * a * b * chiaro_point_dot (ways[0], ways[1]);
      bb += sample->weight * b * b;
      ar += sample->weight * a * chiaro_point_dot (ways[0], rest);
      br += sample->weight * b * chiaro_point_dot (ways[1], rest);
    }

  first = (ar * bb - br * ab) / (aa * bb - ab * ab);
  second = (br * aa - ar * ab) / (aa * bb - ab * ab);
  if (! (first > 0 && second > 0 && first + second < 9 * third))
    first = second = third;
  bezier->p[1] = chiaro_point_step (bezier->p[0], ways[0], first);
  bezier->p[2] = chiaro_point_step (bezier->p[3], ways[1], second);
}

/* Moves a sample's t toward its nearest point, and returns how far that is. */
static double
settle (const ChiaroBezier *bezier, Sample *sample)
{
  ChiaroPoint p[4], speed;

  memcpy (p, bezier->p, sizeof p);
  for (int n = 3; n > 1; n--)
    for (int k = 0; k < n; k++)
      p[k] = chiaro_point_mix (p[k], p[k + 1], sample->t);
  speed = get_edge (p);
  sample->t +=
      chiaro_point_dot (chiaro_point_sub (sample->point, chiaro_point_mix (p[0], p[1], sample->t)),
                        speed) /
      MAX (3 * chiaro_point_dot (speed, speed), DBL_MIN);
  sample->t = CLAMP (sample->t, 0, 1);

  return chiaro_point_distance (sample->point, chiaro_bezier_at (bezier, sample->t));
}

/* 0 if the curve fits, and else the vertex to split at, counted from the run's start. */
static int
try_curve (const Fitter     *self,
           int               first,
           int               n_edges,
           const ChiaroPoint ways[2],
           ChiaroBezier     *bezier)
{
  Sample samples[N_SAMPLES * LONGEST_RUN];
  int    n = list_samples (self->points + first, n_edges, samples), worst = 0;

  for (int round = 0; round < N_ROUNDS; round++)
    {
      double most = 0;

      fit_handles (bezier, ways, samples, n);
      for (int i = 0; i < n; i++)
        {
          double error = settle (bezier, &samples[i]);

          worst = error > most ? i : worst;
          most = MAX (most, error);
        }
      if (most <= self->tolerance)
        return 0;
    }

  return CLAMP ((worst + N_SAMPLES / 2) / N_SAMPLES, 1, n_edges - 1);
}

/* Adds the anchor at `last`. */
static void
fit_run (const Fitter *self, int first, int last, ChiaroPoint start, ChiaroPoint end)
{
  const ChiaroPoint *points = self->points;
  ChiaroBezier       bezier = { { points[first], points[first], points[last], points[last] } };
  int                split = last - first > LONGEST_RUN ? (last - first) / 2 : 0;

  if (last - first > 1 && ! split)
    split = try_curve (self, first, last - first, (ChiaroPoint[]) { start, { -end.x, -end.y } },
                       &bezier);
  if (split)
    {
      ChiaroPoint middle =
          find_direction (get_edge (points + first + split - 1), get_edge (points + first + split));

      fit_run (self, first, first + split, start, middle);
      fit_run (self, first + split, last, middle, end);
      return;
    }

  g_array_index (self->anchors, ChiaroAnchor, self->anchors->len - 1).out = bezier.p[1];
  g_array_append_vals (self->anchors, &(ChiaroAnchor) { bezier.p[2], points[last], points[last] },
                       1);
}

void
chiaro_points_fit_curves (const ChiaroPoint *points,
                          int                n,
                          const ChiaroPoint *ways,
                          double             tolerance,
                          GArray            *anchors)
{
  if (anchors->len == 0)
    g_array_append_vals (anchors, (ChiaroAnchor[]) { chiaro_anchor_at (points[0]) }, 1);
  if (n > 1)
    fit_run (&(Fitter) { points, tolerance, anchors }, 0, n - 1,
             ways ? ways[0] : chiaro_point_unit (get_edge (points)),
             ways ? ways[1] : chiaro_point_unit (get_edge (points + n - 2)));
}

static double
measure_turn (const ChiaroPoint *ring, int n, int i)
{
  return fabs (chiaro_turn_between (chiaro_point_sub (ring[i], ring[(i + n - 1) % n]),
                                    chiaro_point_sub (ring[(i + 1) % n], ring[i])));
}

static void
fit_ring (const ChiaroPoint *ring, int n, double tolerance, ChiaroShape *shape)
{
  g_autofree ChiaroPoint *points = g_new0 (ChiaroPoint, n + 1);
  g_autoptr (GArray)      anchors = g_array_new (FALSE, FALSE, sizeof (ChiaroAnchor));
  Fitter                  self = { points, tolerance, anchors };
  int                     sharpest = 0, first = 0;
  ChiaroAnchor           *all;

  for (int i = 1; i < n; i++)
    if (measure_turn (ring, n, i) > measure_turn (ring, n, sharpest))
      sharpest = i;
  for (int i = 0; i <= n; i++)
    points[i] = ring[(sharpest + i) % n];

  g_array_append_vals (anchors, (ChiaroAnchor[]) { chiaro_anchor_at (points[0]) }, 1);
  for (int i = 1; i <= n; i++)
    if (i == n || measure_turn (points, n, i) > LEAST_CORNER)
      {
        ChiaroPoint start = get_edge (points + first), end = get_edge (points + i - 1);

        if (measure_turn (points, n, 0) <= LEAST_CORNER)
          start = end = find_direction (end, start);
        fit_run (&self, first, i, chiaro_point_unit (start), chiaro_point_unit (end));
        first = i;
      }

  all = (ChiaroAnchor *) anchors->data;
  all[0].in = all[anchors->len - 1].in;
  for (guint i = 0; i < anchors->len; i++)
    all[i] = chiaro_anchor_clamp (all[i]);
  chiaro_shape_add_stroke (shape, all, anchors->len - 1, TRUE, NULL);
}

ChiaroShape *
chiaro_rings_fit_curves (const ChiaroRings *rings, double tolerance)
{
  ChiaroShape *shape = chiaro_shape_new (CHIARO_FILL_NONZERO);

  for (int i = 0; i < rings->n_rings; i++)
    fit_ring (rings->points + chiaro_rings_start (rings, i),
              rings->ends[i] - chiaro_rings_start (rings, i), tolerance, shape);

  return shape;
}
