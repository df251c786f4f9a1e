/* Anchors gather into joints, the closest pairs first, so that anchors which are denser than the
 * weld still find their own partners. A joint holds at most one anchor of each owner, and lies at
 * its first outline's. It then moves onto any other outline that passes within the weld. */
#include "drawing/knots.h"

#include "base/sets.h"

/* Bounds the time and memory taken by a weld that is far too large for the drawing. */
#define MAX_PAIRS 4000000

typedef struct
{
  double distance;
  int    a, b;
} Pair;

typedef struct
{
  ChiaroDrawing *drawing;
  const int     *families;
  ChiaroPoint   *points; /* of each anchor; then of the joint that it leads */
  int           *traces; /* for each anchor */
  int           *sets;
  int           *next; /* anchors of one joint form a ring */
  GArray        *pairs;
  GArray        *knots;
} Joiner;

static int
owner_of (const Joiner *self, int anchor)
{
  return chiaro_trace_owner (self->drawing, self->traces[anchor]);
}

/* The ends of a stroke that was meant to be closed may join, but no other anchors of one owner. */
static gboolean
may_join (const Joiner *self, int a, int b)
{
  const ChiaroTrace *trace = &self->drawing->traces[self->traces[a]];

  if (owner_of (self, a) != owner_of (self, b))
    return self->families[owner_of (self, a)] == self->families[owner_of (self, b)];

  return trace->drawn_open && trace->line->length > 4 * self->drawing->weld &&
         MIN (a, b) == trace->first_anchor &&
         MAX (a, b) == trace->first_anchor + trace->n_anchors - 1;
}

static gboolean
note_pair (int a, int b, gpointer data)
{
  Joiner *self = data;
  Pair    pair = { chiaro_point_distance (self->points[a], self->points[b]), a, b };

  if (pair.distance <= self->drawing->weld && may_join (self, a, b) &&
      self->drawing->traces[self->traces[a]].is_used &&
      self->drawing->traces[self->traces[b]].is_used)
    g_array_append_val (self->pairs, pair);

  return self->pairs->len <= MAX_PAIRS &&
         ! g_cancellable_is_cancelled (self->drawing->monitor.cancellable);
}

static int
compare_pairs (gconstpointer a, gconstpointer b)
{
  const Pair *first = a, *second = b;

  if (first->distance != second->distance)
    return chiaro_compare (first->distance, second->distance);

  return first->a != second->a ? first->a - second->a : first->b - second->b;
}

/* A joint may be twice the weld across: every anchor in it can be within the weld of its middle. */
static void
join (Joiner *self, int a, int b)
{
  int after_a = self->next[a], i = a;

  if (chiaro_sets_find (self->sets, a) == chiaro_sets_find (self->sets, b))
    return;

  do
    {
      int j = b;

      do
        if (! may_join (self, i, j) ||
            chiaro_point_distance (self->points[i], self->points[j]) > 2 * self->drawing->weld)
          return;
      while ((j = self->next[j]) != b);
    }
  while ((i = self->next[i]) != a);

  chiaro_sets_join (self->sets, a, b);
  self->next[a] = self->next[b];
  self->next[b] = after_a;
}

static gboolean
join_anchors (Joiner *self)
{
  int                   n = self->drawing->n_anchors;
  g_autofree ChiaroBox *boxes = g_new0 (ChiaroBox, n + 1);

  for (int i = 0; i < n; i++)
    {
      boxes[i] = chiaro_box_around (self->points[i], self->points[i], self->drawing->weld / 2);
      self->next[i] = i;
    }
  if (! chiaro_boxes_visit_pairs (boxes, n, note_pair, self))
    return FALSE;

  g_array_sort (self->pairs, compare_pairs);
  for (guint i = 0;
       i < self->pairs->len && ! g_cancellable_is_cancelled (self->drawing->monitor.cancellable);
       i++)
    join (self, g_array_index (self->pairs, Pair, i).a, g_array_index (self->pairs, Pair, i).b);

  return TRUE;
}

static gboolean
has_owner (const Joiner *self, int joint, int owner)
{
  int anchor = joint;

  do
    if (owner_of (self, anchor) == owner)
      return TRUE;
  while ((anchor = self->next[anchor]) != joint);

  return FALSE;
}

/* The anchor that decides where a joint lies. */
static int
find_leader (const Joiner *self, int joint)
{
  int leader = joint;

  for (int anchor = self->next[joint]; anchor != joint; anchor = self->next[anchor])
    if (owner_of (self, anchor) < owner_of (self, leader))
      leader = anchor;

  return leader;
}

static gboolean
is_at_anchor (const ChiaroTrace *trace, double place)
{
  int low = 0;

  for (int n = trace->n_anchors; n > 1; n -= n / 2)
    if (trace->line->places[trace->places[low + n / 2]] <= place)
      low += n / 2;

  return place - trace->line->places[trace->places[low]] < CHIARO_LEAST_WELD / 10 ||
         (low + 1 < trace->n_anchors ? trace->line->places[trace->places[low + 1]]
                                     : trace->line->length) -
                 place <
             CHIARO_LEAST_WELD / 10;
}

/* Ties the joint to each trace that passes it. An open trace moves no outline. */
static void
tie_passing (Joiner *self, int joint)
{
  ChiaroDrawing *drawing = self->drawing;
  int            leader = find_leader (self, joint);
  ChiaroPoint    point = self->points[leader];
  const GArray  *near = chiaro_drawing_find_traces (
      drawing, chiaro_box_around (self->points[joint], self->points[joint], 3 * drawing->weld));
  int best_owner =
      owner_of (self, leader) < drawing->n_figures ? drawing->n_figures : owner_of (self, leader);

  self->points[joint] = point;
  for (guint i = 0; i < near->len; i++)
    {
      ChiaroKnot         knot = { CHIARO_INT (near, i), 0, CHIARO_NONE, joint };
      const ChiaroTrace *trace = &drawing->traces[knot.trace];
      int                owner = chiaro_trace_owner (drawing, knot.trace);

      if (! trace->is_used || self->families[owner] != self->families[owner_of (self, leader)] ||
          has_owner (self, joint, owner) ||
          isinf (chiaro_polyline_nearest (trace->line, point, drawing->weld, &knot.place)) ||
          is_at_anchor (trace, knot.place))
        continue;

      g_array_append_val (self->knots, knot);
      if (owner < best_owner)
        {
          best_owner = owner;
          self->points[joint] = chiaro_polyline_at (trace->line, knot.place);
        }
    }
}

static gboolean
tie_all (Joiner *self)
{
  ChiaroDrawing *drawing = self->drawing;

  for (int i = 0; i < drawing->n_anchors && self->knots->len <= MAX_PAIRS &&
                  chiaro_drawing_goes_on (drawing, CHIARO_STEP_KNOTS, i, drawing->n_anchors);
       i++)
    {
      const ChiaroTrace *trace = &drawing->traces[self->traces[i]];
      ChiaroKnot         knot = { self->traces[i],
                                  trace->line->places[trace->places[i - trace->first_anchor]], i,
                                  chiaro_sets_find (self->sets, i) };

      if (! trace->is_used)
        continue;

      g_array_append_val (self->knots, knot);
      if (i == trace->first_anchor && (trace->figure != CHIARO_NONE || ! trace->drawn_open))
        g_array_append_vals (
            self->knots, &(ChiaroKnot) { knot.trace, trace->line->length, CHIARO_NONE, knot.joint },
            1);
      if (knot.joint == i)
        tie_passing (self, i);
    }

  return self->knots->len <= MAX_PAIRS;
}

/* Of knots at one place, anchors keep their order, and a closing knot comes last. */
static int
compare_knots (gconstpointer a, gconstpointer b)
{
  const ChiaroKnot *first = a, *second = b;

  if (first->trace != second->trace)
    return first->trace - second->trace;
  if (first->place != second->place)
    return chiaro_compare (first->place, second->place);

  return chiaro_compare ((guint) first->anchor, (guint) second->anchor);
}

GArray *
chiaro_drawing_find_knots (ChiaroDrawing *drawing,
                           const int     *families,
                           ChiaroPoint   *joints,
                           GError       **error)
{
  g_autofree int    *traces = g_new0 (int, drawing->n_anchors + 1);
  g_autofree int    *sets = chiaro_sets_new (drawing->n_anchors);
  g_autofree int    *next = g_new0 (int, drawing->n_anchors + 1);
  g_autoptr (GArray) pairs = g_array_new (FALSE, FALSE, sizeof (Pair));
  g_autoptr (GArray) knots = g_array_new (FALSE, FALSE, sizeof (ChiaroKnot));
  Joiner             self = { drawing, families, joints, traces, sets, next, pairs, knots };
  gboolean           is_sparse;

  for (int t = 0; t < drawing->n_traces; t++)
    {
      const ChiaroTrace *trace = &drawing->traces[t];

      for (int i = 0; i < trace->n_anchors; i++)
        {
          traces[trace->first_anchor + i] = t;
          joints[trace->first_anchor + i] = trace->line->points[trace->places[i]];
        }
    }

  is_sparse = join_anchors (&self) && tie_all (&self);
  if (g_cancellable_set_error_if_cancelled (drawing->monitor.cancellable, error))
    return NULL;
  if (! is_sparse)
    {
      chiaro_fail (error, CHIARO_ERROR_LIMIT,
                   drawing->weld > CHIARO_LEAST_WELD
                       ? _ ("Too many anchors lie within the weld distance of each other. Make the "
                            "weld smaller.")
                       : _ ("Too many strokes run on top of each other. Remove the doubled ones, "
                            "or do a part of the drawing at a time."));
      return NULL;
    }

  g_array_sort (knots, compare_knots);
  return g_steal_pointer (&knots);
}
