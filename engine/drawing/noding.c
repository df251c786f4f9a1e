/* Puts a vertex wherever the traces of one figure cross or touch, in every trace that runs there.
 * Different figures may still cross: they overlap.
 *
 * A vertex within CHIARO_WELD_DISTANCE of a segment is put into it, which moves the segment a
 * little and can make new crossings, so the search repeats. GEOS nodes lines this way too, but it
 * would not say which trace each piece came from.
 */
#include "base/parallel.h"
#include "drawing/drawing.h"
#include "geometry/tidy.h"

/* Chosen: two are usual. */
#define MAX_ROUNDS 16

/* For one figure in one round. Derived: a crossing cuts two segments. */
#define MAX_CUTS (2 * CHIARO_MAX_DRAWING_CROSSINGS + 1)

/* Derived: the most that searching a figure takes, nearly all of it for the tree. */
#define BYTES_PER_SEGMENT 450

typedef struct
{
  int ends[2];
} Segment;

/* A vertex, or else a new point, that belongs in a segment. */
typedef struct
{
  Segment     segment;
  int         vertex;
  ChiaroPoint point;
} Cut;

typedef struct
{
  const ChiaroPoint *points;
  GArray            *segments;
  GArray            *cuts;
  GCancellable      *cancellable;
  guint              n_checked;
} Search;

typedef struct
{
  ChiaroDrawing *drawing;
  gboolean      *changed; /* for each trace */
  GArray       **cuts;    /* for each figure */
} Noder;

static gboolean
cut_if_touching (Search *search, Segment segment, int vertex)
{
  const ChiaroPoint *points = search->points;

  if (vertex == segment.ends[0] || vertex == segment.ends[1] ||
      chiaro_segment_distance (points[vertex], points[segment.ends[0]], points[segment.ends[1]]) >
          CHIARO_WELD_DISTANCE / 2)
    return FALSE;

  g_array_append_vals (search->cuts, &(Cut) { segment, vertex, points[vertex] }, 1);
  return TRUE;
}

static gboolean
check_pair (int first, int second, gpointer data)
{
  Search     *search = data;
  Segment     pair[2] = { g_array_index (search->segments, Segment, first),
                          g_array_index (search->segments, Segment, second) };
  gboolean    touches = FALSE;
  double      sides[2][2];
  ChiaroPoint crossing;

  if (chiaro_is_cancelled_at (search->cancellable, ++search->n_checked))
    return FALSE;

  for (int i = 0; i < 2; i++)
    for (int k = 0; k < 2; k++)
      {
        int vertex = pair[1 - i].ends[k];

        touches |= vertex == pair[i].ends[0] || vertex == pair[i].ends[1] ||
                   cut_if_touching (search, pair[i], vertex);
      }
  if (touches)
    return search->cuts->len < MAX_CUTS;

  for (int i = 0; i < 2; i++)
    for (int k = 0; k < 2; k++)
      sides[i][k] =
          chiaro_triangle_area2 (search->points[pair[i].ends[0]], search->points[pair[i].ends[1]],
                                 search->points[pair[1 - i].ends[k]]);
  if (sides[0][0] * sides[0][1] >= 0 || sides[1][0] * sides[1][1] >= 0)
    return TRUE;

  crossing = chiaro_point_mix (search->points[pair[1].ends[0]], search->points[pair[1].ends[1]],
                               sides[0][0] / (sides[0][0] - sides[0][1]));

  /* Segments in one line can seem to cross by rounding alone. */
  if (chiaro_segment_distance (crossing, search->points[pair[0].ends[0]],
                               search->points[pair[0].ends[1]]) <= CHIARO_WELD_DISTANCE)
    for (int i = 0; i < 2; i++)
      g_array_append_vals (search->cuts, &(Cut) { pair[i], CHIARO_NONE, crossing }, 1);

  return search->cuts->len < MAX_CUTS;
}

static ChiaroBox
measure_figure (const ChiaroFigure *figure, const ChiaroDrawing *drawing)
{
  ChiaroBox box = CHIARO_BOX_EMPTY;

  for (guint t = 0; t < figure->traces->len; t++)
    {
      const ChiaroTrace *trace = chiaro_figure_trace (figure, drawing, t);

      for (guint i = 0; i < trace->path->len && (trace->figure != CHIARO_NONE || ! drawing->object);
           i++)
        chiaro_box_add (&box, drawing->vertices.points[CHIARO_INT (trace->path, i)]);
    }

  return chiaro_box_grow (box, CHIARO_LEAST_WELD);
}

static void
search_figure (int index, int worker, gpointer data)
{
  Noder             *self = data;
  ChiaroFigure      *figure = &self->drawing->figures[index];
  g_autoptr (GArray) segments = g_array_new (FALSE, FALSE, sizeof (Segment));
  g_autoptr (GArray) capsules = g_array_new (FALSE, FALSE, sizeof (ChiaroCapsule));
  Search             search = { self->drawing->vertices.points, segments, self->cuts[index],
                                self->drawing->monitor.cancellable, 0 };
  gboolean           changed = FALSE;

  g_array_set_size (search.cuts, 0);
  for (guint t = 0; t < figure->traces->len; t++)
    changed |= self->changed[CHIARO_INT (figure->traces, t)];
  if (! changed)
    return;

  figure->box = measure_figure (figure, self->drawing);
  for (guint t = 0; t < figure->traces->len; t++)
    {
      const GArray *path = chiaro_figure_trace (figure, self->drawing, t)->path;

      for (guint i = 0; i < MAX (path->len - 1, 1); i++)
        {
          Segment       segment = { { CHIARO_INT (path, i),
                                      CHIARO_INT (path, MIN (i + 1, path->len - 1)) } };
          ChiaroCapsule capsule = { search.points[segment.ends[0]], search.points[segment.ends[1]],
                                    CHIARO_WELD_DISTANCE };

          if (chiaro_boxes_overlap (chiaro_box_around (capsule.a, capsule.b, capsule.radius),
                                    figure->box))
            {
              g_array_append_val (segments, segment);
              g_array_append_val (capsules, capsule);
            }
        }
    }

  chiaro_capsules_visit_pairs ((ChiaroCapsule *) capsules->data, (int) capsules->len, check_pair,
                               &search);
}

/* Adds to `table`, which leads from a segment's key to a GArray of the vertices that go in it. */
static gboolean
gather (ChiaroDrawing *drawing, const GArray *cuts, GHashTable *table)
{
  if (cuts->len >= MAX_CUTS)
    return FALSE;

  chiaro_point_set_reserve (&drawing->vertices, drawing->vertices.n_points + cuts->len);
  for (guint i = 0; i < cuts->len; i++)
    {
      Cut     cut = g_array_index (cuts, Cut, i);
      gint64  key = chiaro_pair_key (cut.segment.ends[0], cut.segment.ends[1]);
      GArray *vertices = g_hash_table_lookup (table, &key);

      if (drawing->vertices.n_points >= drawing->max_vertices)
        return FALSE;
      if (cut.vertex == CHIARO_NONE)
        cut.vertex = chiaro_point_set_intern (&drawing->vertices, cut.point, CHIARO_WELD_DISTANCE);
      if (cut.vertex == cut.segment.ends[0] || cut.vertex == cut.segment.ends[1])
        continue;

      if (! vertices)
        g_hash_table_insert (table, g_memdup2 (&key, sizeof key), vertices = chiaro_ints_new ());
      g_array_append_val (vertices, cut.vertex);
    }

  return TRUE;
}

typedef struct
{
  const ChiaroPoint *points;
  ChiaroPoint        direction;
} Ruler;

static int
compare_along (gconstpointer a, gconstpointer b, gpointer data)
{
  const Ruler *ruler = data;
  int          first = *(const int *) a, second = *(const int *) b;
  double ahead = chiaro_point_dot (chiaro_point_sub (ruler->points[first], ruler->points[second]),
                                   ruler->direction);

  return ahead != 0 ? chiaro_compare (ahead, 0) : first - second;
}

/* Returns whether the trace changed. */
static gboolean
apply_cuts (ChiaroTrace *trace, const ChiaroPoint *points, GHashTable *table)
{
  g_autoptr (GArray) old = g_steal_pointer (&trace->path);

  trace->path = g_array_sized_new (FALSE, FALSE, sizeof (int), old->len);
  for (guint i = 0; i < old->len; i++)
    {
      int     from = CHIARO_INT (old, MAX (i, 1) - 1), to = CHIARO_INT (old, i);
      GArray *more = g_hash_table_lookup (table, &(gint64) { chiaro_pair_key (from, to) });
      Ruler   ruler = { points, chiaro_point_sub (points[MAX (from, to)], points[MIN (from, to)]) };

      if (more)
        g_array_sort_with_data (more, compare_along, &ruler);
      for (guint k = 0; more && k < more->len; k++)
        {
          int vertex = CHIARO_INT (more, from < to ? k : more->len - 1 - k);

          if (vertex != CHIARO_INT (trace->path, trace->path->len - 1))
            g_array_append_val (trace->path, vertex);
        }
      g_array_append_val (trace->path, to);
    }

  return trace->path->len != old->len;
}

/* Of the largest figure. */
static double
count_segments (const ChiaroDrawing *drawing)
{
  double most = 0;

  for (const ChiaroFigure *figure = drawing->figures;
       figure < drawing->figures + drawing->n_figures; figure++)
    {
      double n = 0;

      for (guint t = 0; t < figure->traces->len; t++)
        n += chiaro_figure_trace (figure, drawing, t)->path->len;
      most = MAX (most, n);
    }

  return most;
}

gboolean
chiaro_drawing_cut_crossings (ChiaroDrawing *drawing, GError **error)
{
  g_autofree gboolean  *changed = g_new0 (gboolean, drawing->n_traces + 1);
  g_autoptr (GPtrArray) cuts = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  ChiaroMonitor         quiet = { .cancellable = drawing->monitor.cancellable };
  Noder                 self = { drawing, changed, NULL };

  for (int i = 0; i < drawing->n_traces; i++)
    changed[i] = TRUE;
  for (int i = 0; i < drawing->n_figures; i++)
    g_ptr_array_add (cuts, g_array_new (FALSE, FALSE, sizeof (Cut)));
  self.cuts = (GArray **) cuts->pdata;

  for (int round = 0; round < MAX_ROUNDS; round++)
    {
      g_autoptr (GHashTable) table = g_hash_table_new_full (g_int64_hash, g_int64_equal, g_free,
                                                            (GDestroyNotify) g_array_unref);

      if (! chiaro_memory_check (BYTES_PER_SEGMENT * count_segments (drawing), error) ||
          ! chiaro_parallel_for (drawing->n_figures, 0, search_figure, &self, &quiet, error))
        return FALSE;
      for (int i = 0; i < drawing->n_figures; i++)
        if (! gather (drawing, self.cuts[i], table))
          return chiaro_fail (error, CHIARO_ERROR_LIMIT,
                              _ ("The outlines are too tangled: they cross more than %d times. "
                                 "Do a part of the drawing at a time."),
                              CHIARO_MAX_DRAWING_CROSSINGS);
      if (g_hash_table_size (table) == 0)
        break;

      for (int i = 0; i < drawing->n_traces; i++)
        changed[i] = apply_cuts (&drawing->traces[i], drawing->vertices.points, table);
    }

  return TRUE;
}
