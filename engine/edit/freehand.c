/* From the pointer's trail to curves. The trail is sampled evenly and cut where it turns sharply
 * within a few pixels. Each run between corners is smoothed, which takes out the hand's tremor and
 * the pixel grid, and fitted by Schneider's method. Lengths are in the screen's pixels, so a stroke
 * is as fine as the zoom that it was drawn at.
 *
 * Where the pressure is far from even between two anchors, another is put there to carry it. */
#include "chiaro-edit.h"
#include "geometry/bezier.h"
#include "geometry/curve-fit.h"
#include "geometry/polyline.h"

/* In the screen's pixels. Chosen by drawing with a mouse: the spacing of the samples, the deviation
 * of the smoothing, and how far a curve may be from the smoothed trail. */
#define SPACING   2
#define SMOOTHING 6
#define TOLERANCE 2

/* Likewise: a shorter trail is a dot; and one that ends this near its start is closed. */
#define LEAST_LENGTH 6
#define CLOSING      14

/* Chosen: a corner turns by more than this many radians between chords of so many samples. A circle
 * of 9 pixels' radius does. */
#define CORNER       1.1
#define CORNER_REACH 5

/* Chosen: the most samples between the points that give an end its direction. */
#define WAY_REACH 12

/* Derived: fitting halves a longer run, and so would add an anchor. */
#define MAX_SAMPLES 256

/* Chosen: how far the pressure may be from a straight line between two anchors. */
#define PRESSURE_TOLERANCE 0.08

typedef struct
{
  int          n; /* a closed trail has its first sample again at the end */
  ChiaroPoint *points;
  double      *pressures;
  gboolean     closed;
  double       spacing;
} Samples;

static void
clear_samples (Samples *samples)
{
  g_free (samples->points);
  g_free (samples->pressures);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Samples, clear_samples)

static Samples
resample (const GArray *trail, double pixel)
{
  const ChiaroTrailPoint    *all = (const ChiaroTrailPoint *) trail->data;
  int                        n = (int) trail->len;
  g_autofree ChiaroPoint    *points = g_new (ChiaroPoint, n + 1);
  g_autoptr (ChiaroPolyline) line = NULL;
  ChiaroBox                  box = CHIARO_BOX_EMPTY;
  Samples                    samples = { 0 };

  for (int i = 0; i < n; i++)
    chiaro_box_add (&box, points[i] = chiaro_point_clamp (all[i].point));
  if (n < 2 || chiaro_box_size (box) < LEAST_LENGTH * pixel)
    return samples;

  samples.closed = chiaro_point_distance (points[0], points[n - 1]) <
                   MIN (CLOSING * pixel, chiaro_box_size (box) / 3);

  /* A loop that runs on past its start would end in a hook. */
  while (samples.closed && n > 2 &&
         chiaro_point_distance (points[0], points[n - 1]) < CLOSING * pixel / 2)
    n--;
  points[n] = points[0];
  line = chiaro_polyline_new (points, n + samples.closed);

  samples.n = (int) CLAMP (line->length / (SPACING * pixel), 2, 64 * MAX_SAMPLES) + 1;
  samples.spacing = line->length / (samples.n - 1);
  samples.points = g_new0 (ChiaroPoint, samples.n);
  samples.pressures = g_new0 (double, samples.n);
  for (int i = 0; i < samples.n; i++)
    {
      double place = MIN (i * samples.spacing, line->length);

      samples.points[i] = chiaro_polyline_at (line, place);
      samples.pressures[i] = all[MIN (chiaro_polyline_find (line, place), n - 1)].pressure;
    }

  return samples;
}

static int
locate (const Samples *samples, int i)
{
  int period = samples->n - 1;

  return samples->closed ? (i % period + period) % period : CLAMP (i, 0, period);
}

static double
measure_turn (const Samples *samples, int i)
{
  ChiaroPoint p = samples->points[locate (samples, i)];

  if (! samples->closed && (i < CORNER_REACH || i >= samples->n - CORNER_REACH))
    return 0;

  return fabs (chiaro_turn_between (
      chiaro_point_sub (p, samples->points[locate (samples, i - CORNER_REACH)]),
      chiaro_point_sub (samples->points[locate (samples, i + CORNER_REACH)], p)));
}

/* Tremor blurs where the turn is sharpest, but not which sample sticks out farthest. */
static int
find_tip (const Samples *samples, int near)
{
  ChiaroPoint from = samples->points[locate (samples, near - 2 * CORNER_REACH)];
  ChiaroPoint to = samples->points[locate (samples, near + 2 * CORNER_REACH)];
  int         tip = near;

  for (int i = near - CORNER_REACH / 2; i <= near + CORNER_REACH / 2; i++)
    if (chiaro_segment_distance (samples->points[locate (samples, i)], from, to) >
        chiaro_segment_distance (samples->points[locate (samples, tip)], from, to))
      tip = i;

  return tip;
}

/* The numbers of the samples at corners, in their order. One that is near the start of a loop
 * counts as at it. */
static GArray *
list_corners (const Samples *samples)
{
  GArray *corners = g_array_new (FALSE, FALSE, sizeof (int));
  int     end = samples->n - 1;

  for (int i = 0; i < end; i++)
    {
      double   turn = measure_turn (samples, i);
      gboolean is_corner = turn > CORNER && end > 4 * CORNER_REACH;
      int      tip;

      for (int k = 1; k <= CORNER_REACH && is_corner; k++)
        is_corner = turn > measure_turn (samples, i - k) && turn >= measure_turn (samples, i + k);
      if (! is_corner)
        continue;

      tip = find_tip (samples, i);
      if (tip >= CORNER_REACH / 2 + 1 && tip < end - CORNER_REACH / 2)
        g_array_append_val (corners, tip);
      else
        g_array_prepend_vals (corners, &(int) { 0 }, 1);
    }

  return corners;
}

/* Beyond its ends a run goes on as its own reflection, which keeps them in place. */
static ChiaroPoint
get_point (const Samples *samples, int first, int last, int i)
{
  int end = CLAMP (i, first, last);

  if (end == i)
    return samples->points[locate (samples, i)];

  return chiaro_point_mix (samples->points[locate (samples, CLAMP (2 * end - i, first, last))],
                           samples->points[locate (samples, end)], 2);
}

/* Twice a Gaussian less a wider one, which unlike a single one does not shrink a circle. */
static ChiaroPoint
smooth (const Samples *samples, int first, int last, int i, double deviation)
{
  ChiaroPoint sum = { 0, 0 };
  double      total = 0;

  for (int k = -(int) (5 * deviation); k <= (int) (5 * deviation); k++)
    {
      double x = k * k / (2 * deviation * deviation),
             weight = 2 * exp (-x) - exp (-x / 2) / G_SQRT2;

      sum = chiaro_point_step (sum, get_point (samples, first, last, i + k), weight);
      total += weight;
    }

  return (ChiaroPoint) { sum.x / total, sum.y / total };
}

/* At one end, as a parabola through it and two points some way in has it. The last few samples
 * would give the hook that a hand makes as it starts or stops. */
static ChiaroPoint
find_way (const ChiaroPoint *points, int n_edges, gboolean is_last)
{
  const ChiaroPoint *end = is_last ? points + n_edges : points;
  ptrdiff_t          step =
      (ptrdiff_t) (is_last ? -1 : 1) * CLAMP (n_edges / 6, MIN (n_edges / 2, 1), WAY_REACH);
  ChiaroPoint way = chiaro_point_step (chiaro_point_sub (end[step], *end),
                                       chiaro_point_sub (end[2 * step], *end), -0.25);

  return chiaro_point_unit (chiaro_point_scale (way, is_last ? -1 : 1));
}

/* The samples from `first` to `last`, of a smooth stretch from `low` to `high`. */
typedef struct
{
  int first, last, low, high;
} Run;

static void
fit_run (const Samples *samples, Run run, double pixel, GArray *anchors)
{
  int      length = run.last - run.first, n_edges = MIN (length, MAX_SAMPLES);
  int      whole = MIN (run.high - run.low, samples->n);
  double   deviation = CLAMP (whole / 12.0, 0.5, SMOOTHING * pixel / samples->spacing);
  double   tolerance = MIN (TOLERANCE * pixel, whole * samples->spacing / 40);
  gboolean is_straight = run.first == run.low && run.last == run.high;
  g_autofree ChiaroPoint *points = g_new0 (ChiaroPoint, n_edges + 1);
  ChiaroPoint             ways[2];

  for (int i = 0; i <= n_edges; i++)
    points[i] = smooth (samples, run.low, run.high,
                        run.first + (int) ((gint64) i * length / n_edges), deviation);
  for (int i = 0; i <= n_edges; i++)
    is_straight &= chiaro_segment_distance (points[i], points[0], points[n_edges]) < tolerance;
  if (is_straight)
    {
      points[1] = points[n_edges];
      n_edges = 1;
    }

  for (int end = 0; end < 2; end++)
    {
      int at = end ? run.last : run.first;

      ways[end] = at == (end ? run.high : run.low)
                      ? find_way (points, n_edges, end)
                      : chiaro_point_unit (chiaro_point_sub (
                            smooth (samples, run.low, run.high, at + 1, deviation),
                            smooth (samples, run.low, run.high, at - 1, deviation)));
    }
  chiaro_points_fit_curves (points, n_edges + 1, ways, tolerance, anchors);
}

/* A loop keeps its start, since shading may take its color from there. */
static void
fit_samples (const Samples *samples, double pixel, GArray *anchors)
{
  g_autoptr (GArray) corners = list_corners (samples);
  const int         *at = (const int *) corners->data;
  int                n = (int) corners->len, end = samples->n - 1;
  gboolean           is_smooth = samples->closed && (n == 0 || at[0] > 0);

  for (int i = 0; i <= n; i++)
    {
      Run run = { .first = i > 0 ? at[i - 1] : 0, .last = i < n ? at[i] : end };

      run.low = is_smooth && i == 0 ? (n > 0 ? at[n - 1] : 0) - end : run.first;
      run.high = is_smooth && i == n ? (n > 0 ? at[0] : end) + end : run.last;
      if (run.last > run.first)
        fit_run (samples, run, pixel, anchors);
    }
}

/* Pressure */

static double
get_pressure (const Samples *samples, int i)
{
  double sum = 0;

  for (int k = -2; k <= 2; k++)
    sum += samples->pressures[locate (samples, i + k)];

  return CLAMP (sum / 5, 0, 1);
}

/* Appends the anchors after `from`, up to `to`, which lie at the samples `first` and `last`. */
static void
add_segment (ChiaroSketch *sketch, const Samples *samples, ChiaroAnchor to, int first, int last)
{
  ChiaroAnchor *from = &g_array_index (sketch->anchors, ChiaroAnchor, sketch->anchors->len - 1);
  double        low = get_pressure (samples, first), high = get_pressure (samples, last);
  double        most = PRESSURE_TOLERANCE;
  int           worst = 0;

  for (int i = first + CORNER_REACH; i <= last - CORNER_REACH; i++)
    {
      double error =
          fabs (get_pressure (samples, i) - low - (high - low) * (i - first) / (last - first));

      worst = error > most ? i : worst;
      most = MAX (most, error);
    }

  if (worst)
    {
      ChiaroBezier bezier = chiaro_bezier_between (from, &to);
      double       length = chiaro_bezier_length (&bezier, 1) * (worst - first) / (last - first);

      add_segment (sketch, samples,
                   chiaro_anchors_split (from, &to, chiaro_bezier_find_length (&bezier, length)),
                   first, worst);
      add_segment (sketch, samples, to, worst, last);
      return;
    }

  g_array_append_val (sketch->anchors, to);
  g_array_append_val (sketch->pressures, high);
}

/* An anchor is as far along the trail as it is along the curves. */
static void
add_pressures (ChiaroSketch *sketch, const Samples *samples)
{
  g_autoptr (GArray) fitted = g_array_copy (sketch->anchors);
  ChiaroAnchor      *all = (ChiaroAnchor *) fitted->data;
  g_autofree double *places = g_new0 (double, fitted->len);

  for (guint i = 1; i < fitted->len; i++)
    {
      ChiaroBezier bezier = chiaro_bezier_between (&all[i - 1], &all[i]);

      places[i] = places[i - 1] + chiaro_bezier_length (&bezier, 1) + DBL_EPSILON;
    }

  g_array_set_size (sketch->anchors, 1);
  g_array_append_vals (sketch->pressures, (double[]) { get_pressure (samples, 0) }, 1);
  for (guint i = 1; i < fitted->len; i++)
    {
      double scale = (samples->n - 1) / places[fitted->len - 1];

      add_segment (sketch, samples, all[i], (int) round (places[i - 1] * scale),
                   (int) round (places[i] * scale));
    }
}

ChiaroSketch *
chiaro_sketch_new_freehand (const GArray *trail, double pixel)
{
  g_auto (Samples) samples = resample (trail, pixel);
  ChiaroSketch    *sketch = chiaro_sketch_new ();
  ChiaroAnchor    *all;

  if (samples.n == 0)
    return sketch;

  fit_samples (&samples, pixel, sketch->anchors);
  if (samples.pressures[0] >= 0)
    add_pressures (sketch, &samples);

  /* A stroke of one anchor has no segment. */
  all = (ChiaroAnchor *) sketch->anchors->data;
  sketch->closed = samples.closed && sketch->anchors->len > 2;
  if (sketch->closed)
    {
      all[0].in = all[sketch->anchors->len - 1].in;
      g_array_set_size (sketch->anchors, sketch->anchors->len - 1);
      g_array_set_size (sketch->pressures, MIN (sketch->pressures->len, sketch->anchors->len));
    }

  return sketch;
}
