/* The second half of welding. Each span of a trace, from one knot to the next, is bent to meet its
 * joints. If an earlier span between those joints stays within the weld of it, it takes that one's
 * vertices instead, so the two are the same edge from here on. Outlines go before open traces.
 *
 * An anchor may come near a shape that its own merely overlaps, and must not be pulled to it. So if
 * a joint turns out to link owners that no shared edge links, welding starts again without it. */
#include "base/sets.h"
#include "drawing/knots.h"
#include "geometry/tidy.h"

/* Places at which two spans are compared. */
#define N_CHECKS 16

/* Two spans that match may be this many welds out of step along their length. Chosen. */
#define MAX_SLIP 3

typedef struct Span
{
  gint64          key;
  int             from; /* a node */
  int             trace, start, n_vertices;
  int             owner; /* the last to use it */
  ChiaroPolyline *line;
  double          bend; /* the farthest that an end was moved */
  struct Span    *next; /* between the same nodes */
} Span;

typedef struct
{
  ChiaroDrawing *drawing;
  ChiaroPoint   *joints;
  GHashTable    *spans;
  GArray        *points;
  int           *families; /* sets of owners */
} Welder;

static void
free_spans (gpointer data)
{
  for (Span *span = data, *next; span; span = next)
    {
      next = span->next;
      chiaro_polyline_unref (span->line);
      g_free (span);
    }
}

static int
intern (Welder *self, ChiaroPoint point)
{
  return chiaro_point_set_intern (&self->drawing->vertices, point, CHIARO_WELD_DISTANCE);
}

static void
extend (GArray *path, int vertex)
{
  if (path->len == 0 || CHIARO_INT (path, path->len - 1) != vertex)
    g_array_append_val (path, vertex);
}

static void
bend (Welder *self, const ChiaroKnot knots[2], Span *span)
{
  const ChiaroPolyline *line = self->drawing->traces[knots[0].trace].line;
  ChiaroPoint           shifts[2];

  for (int i = 0; i < 2; i++)
    {
      shifts[i] = chiaro_point_sub (self->joints[knots[i].joint],
                                    chiaro_polyline_at (line, knots[i].place));
      span->bend = MAX (span->bend, chiaro_point_length (shifts[i]));
    }

  g_array_set_size (self->points, 0);
  g_array_append_val (self->points, self->joints[knots[0].joint]);
  for (int i = chiaro_polyline_find (line, knots[0].place) + 1;
       i < line->n_points && line->places[i] < knots[1].place; i++)
    {
      double      t = (line->places[i] - knots[0].place) / (knots[1].place - knots[0].place);
      ChiaroPoint point =
          chiaro_point_step (line->points[i], chiaro_point_mix (shifts[0], shifts[1], t), 1);

      g_array_append_val (self->points, point);
    }
  g_array_append_val (self->points, self->joints[knots[1].joint]);

  span->line = chiaro_polyline_new ((ChiaroPoint *) self->points->data, (int) self->points->len);
}

/* How far apart two spans run, or INFINITY if that is more than `reach`. */
static double
measure_gap (const ChiaroPolyline *a, const ChiaroPolyline *b, gboolean opposed, double reach)
{
  double gap = 0;

  for (int i = 1; i < N_CHECKS && gap <= reach; i++)
    {
      ChiaroPoint p = chiaro_polyline_at (a, a->length * i / N_CHECKS);
      double      place = b->length * (opposed ? N_CHECKS - i : i) / N_CHECKS;
      double      nearest = INFINITY;

      for (int k = -MAX_SLIP; k < MAX_SLIP; k++)
        nearest = fmin (nearest,
                        chiaro_segment_distance (p, chiaro_polyline_at (b, place + k * reach),
                                                 chiaro_polyline_at (b, place + (k + 1) * reach)));
      gap = MAX (gap, nearest);
    }

  return gap <= reach ? gap : INFINITY;
}

static Span *
find_match (const Welder *self, const Span *span, int to, gboolean *opposed)
{
  Span  *match = NULL;
  double least = INFINITY;

  for (Span *other = g_hash_table_lookup (self->spans, &span->key); other && least > 0;
       other = other->next)
    for (int way = 0; way < 2; way++)
      if (other->owner != span->owner && other->from == (way ? to : span->from))
        {
          double gap = measure_gap (span->line, other->line, way,
                                    self->drawing->weld + span->bend + other->bend);

          if (gap < least)
            {
              least = gap;
              match = other;
              *opposed = way;
            }
        }

  return match;
}

static void
add_span (Welder *self, const ChiaroKnot knots[2])
{
  GArray *path = self->drawing->traces[knots[0].trace].path;
  int     from = CHIARO_INT (path, path->len - 1), to = intern (self, self->joints[knots[1].joint]);
  Span   *span = g_new (Span, 1), *match;
  gboolean opposed = FALSE;

  *span = (Span) {
    .key = chiaro_pair_key (from, to),
    .from = from,
    .trace = knots[0].trace,
    .start = (int) path->len - 1,
    .owner = chiaro_trace_owner (self->drawing, knots[0].trace),
  };
  bend (self, knots, span);

  match = find_match (self, span, to, &opposed);
  if (match)
    {
      for (int i = 1; i < match->n_vertices; i++)
        extend (path, CHIARO_INT (self->drawing->traces[match->trace].path,
                                  match->start + (opposed ? match->n_vertices - 1 - i : i)));
      chiaro_sets_join (self->families, match->owner, span->owner);
      match->owner = span->owner;
      free_spans (span);
      return;
    }

  for (int i = 1; i < span->line->n_points - 1; i++)
    extend (path, intern (self, span->line->points[i]));
  extend (path, to);
  span->n_vertices = (int) path->len - span->start;
  g_hash_table_steal_extended (self->spans, &span->key, NULL, (gpointer *) &span->next);
  g_hash_table_insert (self->spans, &span->key, span);
}

static void
add_traces (Welder *self, const GArray *knots, gboolean outlines)
{
  ChiaroDrawing *drawing = self->drawing;

  for (guint i = 0;
       i < knots->len && chiaro_drawing_goes_on (drawing, CHIARO_STEP_SPANS, i, knots->len); i++)
    {
      const ChiaroKnot *knot = &g_array_index (knots, ChiaroKnot, i);
      GArray           *path = drawing->traces[knot->trace].path;

      if ((drawing->traces[knot->trace].figure != CHIARO_NONE) != outlines)
        continue;

      if (path->len == 0)
        extend (path, intern (self, self->joints[knot->joint]));
      else
        add_span (self, knot - 1);
      if (knot->anchor != CHIARO_NONE)
        drawing->anchor_nodes[knot->anchor] = CHIARO_INT (path, path->len - 1);
    }
}

/* Returns the knots. `permitted` is as `families` in knots.h. */
static GArray *
weld_once (ChiaroDrawing *drawing, const int *permitted, int *families, GError **error)
{
  g_autofree ChiaroPoint *joints = g_new0 (ChiaroPoint, drawing->n_anchors + 1);
  g_autoptr (GArray)      knots = chiaro_drawing_find_knots (drawing, permitted, joints, error);
  g_autoptr (GArray)      points = g_array_new (FALSE, FALSE, sizeof (ChiaroPoint));
  g_autoptr (GHashTable)  spans =
      g_hash_table_new_full (g_int64_hash, g_int64_equal, NULL, free_spans);
  Welder self = { drawing, joints, spans, points, families };

  if (! knots)
    return NULL;

  chiaro_point_set_clear (&drawing->vertices);
  drawing->vertices = chiaro_point_set_new (drawing->max_vertices - CHIARO_MAX_DRAWING_CROSSINGS,
                                            CHIARO_WELD_DISTANCE);
  for (int i = 0; i < drawing->n_traces; i++)
    g_array_set_size (drawing->traces[i].path, 0);

  /* Joints first, so that no other vertex stands in for one. */
  for (guint i = 0; i < knots->len; i++)
    {
      ChiaroPoint *joint = &joints[g_array_index (knots, ChiaroKnot, i).joint];

      *joint = drawing->vertices.points[intern (&self, *joint)];
    }
  add_traces (&self, knots, TRUE);
  add_traces (&self, knots, FALSE);

  return g_cancellable_set_error_if_cancelled (drawing->monitor.cancellable, error)
             ? NULL
             : g_steal_pointer (&knots);
}

static gboolean
links_strangers (const ChiaroDrawing *drawing, const GArray *knots, const int *families)
{
  g_autofree int *seen = g_new0 (int, drawing->n_anchors + 1); /* for each joint, 1 + a family */

  for (guint i = 0; i < knots->len; i++)
    {
      const ChiaroKnot *knot = &g_array_index (knots, ChiaroKnot, i);
      int               family = families[chiaro_trace_owner (drawing, knot->trace)];

      if (seen[knot->joint] && seen[knot->joint] != family + 1)
        return TRUE;
      seen[knot->joint] = family + 1;
    }

  return FALSE;
}

gboolean
chiaro_drawing_weld (ChiaroDrawing *drawing, GError **error)
{
  int                n_owners = drawing->n_figures + drawing->n_traces;
  g_autofree int    *permitted = g_new0 (int, n_owners + 1);
  g_autofree int    *families = chiaro_sets_new (n_owners);
  g_autoptr (GArray) knots = NULL;
  g_autoptr (GArray) fewer = NULL;

  drawing->anchor_nodes = g_new0 (int, drawing->n_anchors + 1);
  drawing->max_vertices = CHIARO_MAX_DRAWING_CROSSINGS + drawing->n_anchors;
  for (int i = 0; i < drawing->n_traces; i++)
    drawing->max_vertices += drawing->traces[i].line->n_points;
  for (int f = 0; f < drawing->n_figures; f++)
    for (guint t = 0; t < drawing->figures[f].traces->len; t++)
      chiaro_sets_join (families, f,
                        chiaro_trace_owner (drawing, CHIARO_INT (drawing->figures[f].traces, t)));

  knots = weld_once (drawing, permitted, families, error);
  for (int i = 0; i < n_owners; i++)
    permitted[i] = chiaro_sets_find (families, i);
  if (! knots || ! links_strangers (drawing, knots, permitted))
    return knots != NULL;

  fewer = weld_once (drawing, permitted, families, error);
  return fewer != NULL;
}
