/* A ribbon's rungs stand square on its path, and turn about each corner, which rounds the outside.
 *
 * On the inside of a bend, rungs would cross. So each half ends at the center of the largest disc
 * that touches the path there and holds no nearby part of it: on the bend's medial axis. Parts that
 * are far along the path do not count, so a ribbon still passes over itself.
 *
 * The two sides of an axis overlap a little, which must not show in a translucent ribbon. So each
 * such bend is one stratum, and the ribbon between bends is cut into strata too short to loop. */
#include "base/parallel.h"
#include "geometry/disc.h"
#include "modes/blend/rung.h"
#include "patch/patch.h"

/* In radians. Chosen: above what flattening leaves, so that only true corners get a fan. */
#define SMOOTH_TURN 0.1

/* Between rungs near a bend: in px, and at the least as a share of the width. Chosen. */
#define STEP       0.5
#define LEAST_STEP 0.004

/* Chosen: a longer path gets longer steps, which bounds the time. */
#define MAX_STEPS 200000

/* In px. A wider ribbon's corners get no more rungs, which keeps them within the limit. Derived:
 * at 100,000 px they are still round to 0.07 px. */
#define WIDEST_FAN 16384

/* In widths along the path. Chosen: it holds the inside of a corner of 20°. */
#define NEARBY 3

/* Stations by which a bend's stratum reaches beyond its axis. Derived: rungs beside the axis's end
 * are lengthened, and reach under the two after them. */
#define BEND_MARGIN 3

/* Stations in one item of work. */
#define BATCH 64

typedef struct
{
  ChiaroPoint point, normal;
  double      place; /* px */
  gboolean    is_vertex;
  double      corner;    /* the turn of the fan that it belongs to, or 0 */
  double      reach[2];  /* to the left and to the right */
  int         rivals[2]; /* the stations that limit those, as offsets from this one; or 0 */
  int         stratum;
} Station;

typedef struct
{
  Station *stations;
  int      n;
  double   width;
  double   period; /* the length of a ring, or 0 */
  double   slack;  /* by which the path may enter a disc, since flattening has moved it */
} Reaching;

static ChiaroPoint
rotate (ChiaroPoint v, double angle)
{
  return chiaro_point_step ((ChiaroPoint) { v.x * cos (angle), v.y * cos (angle) },
                            chiaro_point_turn (v), sin (angle));
}

static ChiaroPoint
direction_of (const ChiaroPoint *from)
{
  return chiaro_point_unit (chiaro_point_sub (from[1], from[0]));
}

/* At point `i` of a line that has no repeated points. */
static double
turn_at (const ChiaroPolyline *line, gboolean is_closed, int i)
{
  int         last = line->n_points - 1;
  ChiaroPoint in = direction_of (&line->points[i > 0 ? i - 1 : last - 1]);
  ChiaroPoint out = direction_of (&line->points[i < last ? i : 0]);

  return is_closed || (i > 0 && i < last) ? chiaro_turn_between (in, out) : 0;
}

/* Whether flattening a curve could have made the turn at point `i`. */
static gboolean
is_smooth (const ChiaroPolyline *line, int i, double turn, double tolerance)
{
  int    last = line->n_points - 1;
  double before =
      i > 0 ? line->places[i] - line->places[i - 1] : line->length - line->places[last - 1];
  double after = i < last ? line->places[i + 1] - line->places[i] : line->places[1];

  return fabs (turn) <= SMOOTH_TURN && fabs (turn) * MAX (before, after) <= 16 * tolerance;
}

/* Neighboring rungs are at most `step` apart on the path, and turn by at most `fan_step`. The
 * list ends early once it is sure to be refused. */
static GArray *
list_stations (const ChiaroPolyline *line,
               gboolean              is_closed,
               double                tolerance,
               double                step,
               double                fan_step)
{
  GArray *stations = g_array_new (FALSE, FALSE, sizeof (Station));

  for (int i = 0, n_kept = 0; i + 1 < line->n_points && n_kept <= CHIARO_MAX_PATCHES; i++)
    {
      ChiaroPoint normal = chiaro_point_turn (direction_of (&line->points[i]));
      double      before = turn_at (line, is_closed, i), after = turn_at (line, is_closed, i + 1);
      double      from = is_smooth (line, i, before, tolerance) ? -before / 2 : 0;
      double      to = is_smooth (line, i + 1, after, tolerance) ? after / 2 : 0;
      double      length = line->places[i + 1] - line->places[i];
      int         n = (int) ceil (MAX (length / step, fabs (to - from) / fan_step));
      int         n_fan =
          is_smooth (line, i + 1, after, tolerance) ? 0 : (int) ceil (fabs (after) / fan_step);

      for (int k = i > 0; k <= n + n_fan; k++)
        {
          double  t = (double) MIN (k, n) / n;
          double  angle = k <= n ? from + (to - from) * t : after * (k - n) / n_fan;
          Station station = {
            .point = k < n ? chiaro_point_mix (line->points[i], line->points[i + 1], t)
                           : line->points[i + 1],
            .normal = rotate (normal, angle),
            .place = line->places[i] + length * t,
            .is_vertex = k == 0 || k >= n,
            .corner = k >= n && n_fan > 0   ? after
                      : k == 0 && from == 0 ? before
                                            : 0,
          };

          g_array_append_val (stations, station);
        }
      n_kept += 1 + n_fan;
    }

  return stations;
}

/* The stations of a ring go on beyond its ends. */
static const Station *
get_station (const Reaching *job, int k)
{
  return &job->stations[k < 0 ? k + job->n : k >= job->n ? k - job->n : k];
}

/* Along the path; infinite if `k` is none, or is once round a ring. */
static double
measure_along (const Reaching *job, int i, int k)
{
  gboolean wraps = k < 0 || k >= job->n;
  double   along;

  if (abs (k - i) >= job->n || (wraps && job->period == 0))
    return INFINITY;

  along = fabs (get_station (job, k)->place - job->stations[i].place);
  return wraps ? job->period - along : along;
}

/* The first station beyond `k` that is at least `along` from station `i`. */
static int
skip_to (const Reaching *job, int i, int k, int way, double along)
{
  int stride = 1;

  for (; measure_along (job, i, k + way * stride) < along; stride *= 2)
    k += way * stride;
  while ((stride /= 2) > 0)
    if (measure_along (job, i, k + way * stride) < along)
      k += way * stride;

  return k + way;
}

/* The path cannot come back to a disc in less than its distance from it, so that much is skipped.
 */
static void
find_reach (const Reaching *job, int i)
{
  Station *self = &job->stations[i];

  self->reach[0] = self->reach[1] = job->width / 2;
  for (int way = -1; way <= 1; way += 2)
    for (int k = i + way; measure_along (job, i, k) <= NEARBY * job->width;)
      {
        ChiaroPoint apart = chiaro_point_sub (get_station (job, k)->point, self->point);
        double      aside = chiaro_point_dot (apart, self->normal);
        double      squared = chiaro_point_dot (apart, apart), clearance = INFINITY;

        if (chiaro_disc_avoid_point (&self->reach[aside > 0], squared, fabs (aside) - job->slack))
          self->rivals[aside > 0] = k - i;

        for (int side = 0; side < 2; side++)
          {
            double radius = self->reach[side], depth = side ? aside : -aside;

            clearance =
                MIN (clearance, sqrt (MAX (squared + radius * (radius - 2 * depth), 0)) - radius);
          }
        k = skip_to (job, i, k, way,
                     measure_along (job, i, k) + MAX (clearance, CHIARO_DISC_TOUCHING));
      }
}

static void
find_reaches (int batch, int worker, gpointer data)
{
  const Reaching *job = data;

  for (int i = batch * BATCH; i < MIN ((batch + 1) * BATCH, job->n); i++)
    find_reach (job, i);
}

/* Inside a corner, the fan's first and last rungs go as far as those beside them, and the others
 * end on the path. */
static void
close_corners (Station *stations, int n)
{
  for (int i = 0; i < n; i++)
    {
      int     side = stations[i].corner > 0;
      double *reach = &stations[i].reach[side];

      if (stations[i].corner == 0)
        continue;

      *reach = 0;
      for (int k = MAX (i - 1, 0); k <= MIN (i + 1, n - 1); k++)
        if (stations[k].place != stations[i].place)
          *reach = MAX (*reach, stations[k].reach[side]);
    }
}

static gboolean
is_full (const Station *station, double width)
{
  return MIN (station->reach[0], station->reach[1]) == width / 2;
}

/* Beside a very short stretch, full rungs can cross by less than find_reach() notices. */
static gboolean
crosses_next (const Station *station, double width)
{
  return chiaro_point_distance (station[0].normal, station[1].normal) * width / 2 >
         station[1].place - station[0].place;
}

/* For each station, whether the stretch from it to the next belongs to a bend that has an axis. */
static gboolean *
mark_bends (const Station *stations, int n, gboolean is_closed, double width)
{
  g_autofree int *changes = g_new0 (int, 3 * (gsize) n + 1); /* from -n on */
  gboolean       *is_bent = g_new0 (gboolean, n + 1);

  for (int i = 0; i < n; i++)
    if (! is_full (&stations[i], width) || (i + 1 < n && crosses_next (&stations[i], width)))
      {
        const int *rivals = stations[i].rivals;

        changes[MAX (n + i + MIN (MIN (rivals[0], rivals[1]), 0) - BEND_MARGIN, 0)]++;
        changes[MIN (n + i + MAX (MAX (rivals[0], rivals[1]), 0) + BEND_MARGIN, 3 * n)]--;
      }

  for (int i = 0, depth = 0; i < 3 * n; i++)
    {
      depth += changes[i];
      is_bent[i % n] |= depth > 0 && (is_closed || i / n == 1);
    }

  return is_bent;
}

static void
number_strata (Station *stations, int n, gboolean is_closed, double width)
{
  g_autofree gboolean *is_bent = mark_bends (stations, n, is_closed, width);

  for (int i = 1, first = 0; i < n; i++)
    {
      gboolean has_turned = chiaro_point_dot (stations[i].normal, stations[first].normal) < 0;

      if (is_bent[i] != is_bent[i - 1] || (has_turned && ! is_bent[i]))
        first = i;
      stations[i].stratum = first;
    }

  /* A ring may start within a bend. */
  for (int i = n - 1; is_closed && i > 0 && is_bent[0] && is_bent[i]; i--)
    stations[i].stratum = 0;
}

/* Without repeated points, and with no stretch so short that it has no direction. */
static ChiaroPolyline *
thin_out (const ChiaroPolyline *line, double shortest)
{
  g_autoptr (GArray) points = g_array_new (FALSE, FALSE, sizeof (ChiaroPoint));

  for (int i = 0; i < line->n_points; i++)
    if (i == 0 ||
        chiaro_point_distance (line->points[i],
                               g_array_index (points, ChiaroPoint, points->len - 1)) > shortest)
      g_array_append_val (points, line->points[i]);

  return chiaro_polyline_new ((const ChiaroPoint *) points->data, (int) points->len);
}

GArray *
chiaro_ribbon_list_rungs (const ChiaroBlendEdge *edge,
                          double                 width,
                          double                 tolerance,
                          GCancellable          *cancellable)
{
  g_autoptr (ChiaroPolyline) line = thin_out (edge->line, tolerance / 50);
  double                     step = MAX (MAX (STEP, LEAST_STEP * width), line->length / MAX_STEPS);
  g_autoptr (GArray)         list =
      list_stations (line, edge->is_closed, tolerance, step,
                     MIN (2 * step / width, 4 * sqrt (tolerance / MIN (width, WIDEST_FAN))));
  g_autoptr (GArray) rungs = g_array_new (FALSE, FALSE, sizeof (ChiaroRung));
  Station           *stations = (Station *) list->data;
  int                n = (int) list->len;

  if (! chiaro_parallel_for (
          (n + BATCH - 1) / BATCH, 0, find_reaches,
          &(Reaching) { stations, n, width, edge->is_closed ? line->length : 0, 2 * tolerance },
          &(ChiaroMonitor) { .cancellable = cancellable }, NULL))
    return NULL;
  close_corners (stations, n);
  number_strata (stations, n, edge->is_closed, width);

  for (int i = 0; i < n; i++)
    {
      const Station *at = &stations[edge->is_closed && i == n - 1 ? 0 : i];
      ChiaroRung     rung = { .u = MIN (stations[i].place / line->length, 1),
                              .stratum = stations[i].stratum };

      if (! at->is_vertex && at[-1].stratum == at->stratum && is_full (at - 1, width) &&
          is_full (at, width) && is_full (at + 1, width))
        continue;

      /* The two sides of an axis overlap a little, so that no gap is left between their rungs. */
      for (int side = 0; side < 2; side++)
        {
          double reach = at->reach[side] > 0 ? MIN (at->reach[side] + 0.6 * step, width / 2) : 0;

          /* Where the axis leaves the ribbon, they would leave a notch. */
          if (reach > 0 && MAX (at[at > stations ? -1 : 0].reach[side],
                                at[at + 1 < stations + n].reach[side]) == width / 2)
            reach = width / 2;
          reach *= side ? 1 : -1;

          rung.ends[side] = chiaro_point_step (at->point, at->normal, reach);
          rung.across[side] = 0.5 + reach / width;
        }
      g_array_append_val (rungs, rung);
    }

  return g_steal_pointer (&rungs);
}
