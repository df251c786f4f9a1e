/* The tracer takes only loops, so an open edge gets a frame: it leaves at a right angle from each
 * end, and is joined far away. The tracer finds the corners there as it does any, and the frame is
 * cut off again. */
#include "trace/samples.h"

#include "trace/trace.h"

/* In px. Chosen: a leg of the frame, and how near the tracer's corner must be to a border's end. */
#define LEG       12
#define END_REACH 2.0

/* A curve may miss a sample by so many of its deviations, but in px by no more than on stairs. */
#define N_DEVIATIONS    3.5
#define STAIR_TOLERANCE 0.75

ChiaroSample
chiaro_sample_new (ChiaroPoint point, double deviation, ChiaroEdgeKind kind)
{
  return (ChiaroSample) { .point = point,
                          .weight = (float) (1 / (deviation * deviation)),
                          .tolerance = (float) MIN (N_DEVIATIONS * deviation, STAIR_TOLERANCE),
                          .kind = kind };
}

GArray *
chiaro_samples_trace_loop (GArray *samples)
{
  int                    n = (int) samples->len;
  g_autofree ChiaroLoop *loop =
      chiaro_loop_new ((ChiaroSample *) g_array_free (samples, FALSE), n, 0);

  return chiaro_loop_trace (loop, NULL);
}

static void
add_leg (GArray *samples, ChiaroPoint from, ChiaroPoint to)
{
  int n = (int) CLAMP (chiaro_point_distance (from, to), LEG, 2 * LEG);

  for (int i = 0; i < n; i++)
    g_array_append_vals (
        samples,
        (ChiaroSample[]) { chiaro_sample_new (chiaro_point_mix (from, to, (i + 0.5) / n),
                                              CHIARO_CLEAN_DEVIATION, CHIARO_EDGE_CRISP) },
        1);
}

static int
find_nearest (const GArray *anchors, ChiaroPoint p)
{
  const ChiaroAnchor *all = (const ChiaroAnchor *) anchors->data;
  int                 nearest = 0;

  for (int i = 1; i < (int) anchors->len; i++)
    nearest =
        chiaro_point_distance (all[i].point, p) < chiaro_point_distance (all[nearest].point, p)
            ? i
            : nearest;

  return nearest;
}

GArray *
chiaro_samples_trace_open (const GArray *own)
{
  const ChiaroSample *first = (const ChiaroSample *) own->data, *last = first + own->len - 1;
  ChiaroPoint ways_out[] = { chiaro_point_unit (chiaro_point_sub (first->point, first[3].point)),
                             chiaro_point_unit (chiaro_point_sub (last->point, last[-3].point)) };
  ChiaroPoint ends[] = { chiaro_point_step (first->point, ways_out[0], 0.5),
                         chiaro_point_step (last->point, ways_out[1], 0.5) };
  ChiaroPoint knees[] = { chiaro_point_step (ends[0], chiaro_point_turn (ways_out[0]), -LEG),
                          chiaro_point_step (ends[1], chiaro_point_turn (ways_out[1]), 1.5 * LEG) };
  ChiaroPoint feet[] = { chiaro_point_step (knees[0], ways_out[0], 2 * LEG),
                         chiaro_point_step (knees[1], ways_out[1], 3 * LEG) };
  GArray     *samples = g_array_copy ((GArray *) own);
  g_autoptr (GArray) loop = NULL, anchors = g_array_new (FALSE, FALSE, sizeof (ChiaroAnchor));
  int                from, to;

  add_leg (samples, ends[1], knees[1]);
  add_leg (samples, knees[1], feet[1]);
  add_leg (samples, feet[1], feet[0]);
  add_leg (samples, feet[0], knees[0]);
  add_leg (samples, knees[0], ends[0]);
  loop = chiaro_samples_trace_loop (samples);

  from = find_nearest (loop, knees[0]) + 1;
  to = find_nearest (loop, knees[1]);
  for (int i = from; i % (int) loop->len != to; i++)
    g_array_append_val (anchors, g_array_index (loop, ChiaroAnchor, i % loop->len));

  return anchors->len >= 2 &&
                 chiaro_point_distance (g_array_index (anchors, ChiaroAnchor, 0).point, ends[0]) <
                     END_REACH &&
                 chiaro_point_distance (
                     g_array_index (anchors, ChiaroAnchor, anchors->len - 1).point, ends[1]) <
                     END_REACH
             ? g_steal_pointer (&anchors)
             : NULL;
}
