/* Points at equal fractions of length are paired, as Boyer and Bourdin have it. That leaves a
 * choice of direction, and of starting point on a closed edge. Of these, the one with the least sum
 * of squared rungs is taken: crossed rungs are always longer than the same ones uncrossed. The sum
 * does not change its ranking when an edge is moved, so distant edges match as near ones do. */
#include "base/parallel.h"
#include "base/sort.h"
#include "color/ramp-filter.h"
#include "modes/blend/rung.h"

#define N_SAMPLES 96

/* Of the search between two samples. Derived: the start is then within 1e-9 of the length. */
#define N_REFINEMENTS 24

/* Chosen: costs this close are a tie, which goes to the edge as it was drawn. */
#define TIE 1e-9

typedef struct
{
  ChiaroPoint      model[N_SAMPLES]; /* about its center */
  ChiaroPoint      own[N_SAMPLES];   /* as it was drawn, from its first point */
  ChiaroBlendEdge *edge;
} Matcher;

/* The sum of squared rungs, less what no choice changes, halved. */
static double
measure (const Matcher *self, double start, double way)
{
  ChiaroBlendEdge trial = *self->edge;
  double          sum = 0;

  trial.start = trial.is_closed ? start - floor (start) : start;
  trial.way = way;
  for (int i = 0; i < N_SAMPLES; i++)
    sum -= chiaro_point_dot (self->model[i], chiaro_point_sub (chiaro_blend_edge_get_point (
                                                                   &trial, (i + 0.5) / N_SAMPLES),
                                                               trial.line->points[0]));

  return sum;
}

/* The same for a closed edge that starts after so many samples. */
static double
measure_turned (const Matcher *self, int start, double way)
{
  double sum = 0;

  for (int i = 0; i < N_SAMPLES; i++)
    sum -= chiaro_point_dot (self->model[i],
                             self->own[(start + (way > 0 ? i : N_SAMPLES - 1 - i)) % N_SAMPLES]);

  return sum;
}

static double
find_start (const Matcher *self, double way, double *cost)
{
  double best = way > 0 ? 0 : 1, step = 1.0 / N_SAMPLES;

  *cost = measure (self, best, way);
  for (int i = 1; self->edge->is_closed && i < N_SAMPLES + 2 * N_REFINEMENTS; i++)
    {
      double start, trial;

      if (i >= N_SAMPLES && i % 2 == 0)
        step /= 2;
      start = i < N_SAMPLES ? i * step : best + (i % 2 ? step : -step);
      trial = i < N_SAMPLES ? measure_turned (self, i, way) : measure (self, start, way);
      if (trial < *cost - TIE * fabs (*cost))
        {
          *cost = trial;
          best = start - floor (start);
        }
    }

  return best;
}

static void
match (ChiaroBlendEdge *edge, const ChiaroBlendEdge *model, gboolean flip)
{
  Matcher     self = { .edge = edge };
  ChiaroPoint center = { 0, 0 };
  double      starts[2], costs[2];
  gboolean    is_backward;

  for (int i = 0; i < N_SAMPLES; i++)
    {
      self.model[i] = chiaro_blend_edge_get_point (model, (i + 0.5) / N_SAMPLES);
      self.own[i] = chiaro_point_sub (
          chiaro_polyline_at (edge->line, edge->line->length * (i + 0.5) / N_SAMPLES),
          edge->line->points[0]);
      center = chiaro_point_mix (center, self.model[i], 1.0 / (i + 1));
    }
  for (int i = 0; i < N_SAMPLES; i++)
    self.model[i] = chiaro_point_sub (self.model[i], center);

  for (int i = 0; i < 2; i++)
    starts[i] = find_start (&self, i ? -1 : 1, &costs[i]);
  is_backward = (costs[1] < costs[0] - TIE * N_SAMPLES * edge->line->length *
                                           model->line->length) != (! flip != ! edge->is_flipped);
  edge->start = starts[is_backward];
  edge->way = is_backward ? -1 : 1;
}

/* An open edge has no start to choose, so the first of those leads. A point is passed over. */
static guint
choose_leader (const GArray *edges)
{
  guint leader = 0;

  for (int may_be_closed = 1; may_be_closed >= 0; may_be_closed--)
    for (guint i = edges->len; i-- > 0;)
      if (chiaro_blend_edge (edges, i)->line->length > 0 &&
          (may_be_closed || ! chiaro_blend_edge (edges, i)->is_closed))
        leader = i;

  return leader;
}

void
chiaro_blend_edges_pair (GArray *edges, const ChiaroObject *object, const ChiaroMonitor *monitor)
{
  guint leader = choose_leader (edges), n_done = 0;

  if (edges->len == 0 || chiaro_blend_get_width (object, edges) > 0)
    return;

  for (int step = -1; step <= 1; step += 2)
    {
      const ChiaroBlendEdge *model = chiaro_blend_edge (edges, leader);
      gboolean               is_against = model->is_flipped;

      for (guint i = leader + step;
           i < edges->len && ! g_cancellable_is_cancelled (chiaro_monitor_cancellable (monitor));
           i += step)
        if (chiaro_blend_edge (edges, i)->line->length > 0)
          {
            match (chiaro_blend_edge (edges, i), model,
                   ! object->settings.blend.flip != ! is_against);
            model = chiaro_blend_edge (edges, i);
            is_against = FALSE;
            chiaro_monitor_report (monitor, (double) ++n_done / edges->len);
          }
    }
}

static void
add_places (const ChiaroBlendEdge *edge, GArray *all)
{
  for (int i = 0; i < edge->line->n_points && edge->line->length > 0; i++)
    {
      double u = (edge->line->places[i] / edge->line->length - edge->start) * edge->way;

      u -= floor (u);
      g_array_append_val (all, u);
    }
}

GArray *
chiaro_blend_list_rungs (const GArray *edges, guint first)
{
  const ChiaroBlendEdge *pair = chiaro_blend_edge (edges, first);
  g_autoptr (GArray)     all = g_array_new (FALSE, FALSE, sizeof (double));
  GArray                *rungs = g_array_new (FALSE, FALSE, sizeof (ChiaroRung));
  double                 last = -1;

  g_array_append_vals (all, (double[]) { 0, 1 }, 2);
  add_places (&pair[0], all);
  add_places (&pair[1], all);
  g_array_sort (all, chiaro_compare_doubles);

  for (guint i = 0; i < all->len; i++)
    {
      double     u = g_array_index (all, double, i);
      ChiaroRung rung = { { chiaro_blend_edge_get_point (&pair[0], u),
                            chiaro_blend_edge_get_point (&pair[1], u) },
                          u,
                          { first / (edges->len - 1.0), (first + 1) / (edges->len - 1.0) },
                          0 };

      if (u - last > CHIARO_RUNG_TIE && (u == 1 || u < 1 - CHIARO_RUNG_TIE))
        {
          g_array_append_val (rungs, rung);
          last = u;
        }
    }

  return rungs;
}

void
chiaro_blend_edges_fill_colors (GArray *edges, const ChiaroObject *object)
{
  const ChiaroBlendSettings   *settings = &object->settings.blend;
  g_autoptr (ChiaroRampFilter) filter =
      chiaro_ramp_filter_new (chiaro_object_get_gradient (object), object->settings.blend_space);
  gboolean is_along =
      settings->direction == CHIARO_DIRECTION_ALONG || chiaro_blend_get_width (object, edges) > 0;

  for (guint i = 0; i < edges->len; i++)
    {
      ChiaroBlendEdge *edge = chiaro_blend_edge (edges, i);

      for (int end = 0, n = edge->stops->len > 0 ? 0 : 2; end < n; end++)
        {
          double         t = is_along ? end == (edge->way > 0) : i / (edges->len - 1.0);
          ChiaroEdgeStop stop = { end, chiaro_ramp_filter_get_color (
                                           filter, settings->reverse ? 1 - t : t) };

          g_array_append_val (edge->stops, stop);
        }
    }
}
