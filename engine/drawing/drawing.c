/* Flattens the strokes, takes them through the steps, and joins the figures into meshes. */
#include "drawing/drawing.h"

#include "base/memory.h"
#include "base/sets.h"
#include "base/sub-monitor.h"

/* Bounds the memory of a solve to a few GB. */
#define MAX_ANCHORS 1000000

/* Chosen: about what welding and cutting take for each point of a trace. */
#define BYTES_PER_POINT 250

/* Of the drawing's own progress. Chosen: less is not worth a call. */
#define LEAST_PROGRESS 0.002

/* A border that waits for another figure to fill its other side. */
typedef struct
{
  int figure, border;
} Waiting;

static gboolean
count_strokes (ChiaroDrawing *drawing, GError **error)
{
  gsize n_anchors = 0;

  for (guint i = 0; i < drawing->shapes->len; i++)
    {
      const ChiaroShape *shape = drawing->shapes->pdata[i];

      n_anchors += shape->nodes->len;
      if (n_anchors > MAX_ANCHORS)
        return chiaro_fail (error, CHIARO_ERROR_LIMIT,
                            _ ("This mode takes at most %d anchors. Do a part of the drawing at a "
                               "time, or simplify its paths."),
                            MAX_ANCHORS);
      drawing->n_traces += (int) shape->strokes->len;
    }

  return TRUE;
}

static gboolean
flatten (ChiaroDrawing *drawing, ChiaroFlatness flatness, GError **error)
{
  ChiaroTrace          *trace = drawing->traces = g_new0 (ChiaroTrace, drawing->n_traces + 1);
  g_autofree ChiaroBox *boxes = g_new0 (ChiaroBox, drawing->n_traces + 1);
  int                   room = CHIARO_MAX_POINTS;

  for (guint i = 0; i < drawing->shapes->len; i++)
    {
      const ChiaroShape *shape = drawing->shapes->pdata[i];
      int                start = 0;

      for (guint s = 0; s < shape->strokes->len; s++, trace++)
        {
          const ChiaroStroke *stroke = &g_array_index (shape->strokes, ChiaroStroke, s);
          int                *places = g_new (int, stroke->n_anchors + 1);
          g_autoptr (GArray)  points = chiaro_stroke_flatten (stroke, flatness, room, places);

          *trace = (ChiaroTrace) {
            .shape = shape,
            .start = start,
            .n_anchors = (int) stroke->n_anchors,
            .first_anchor = drawing->n_anchors,
            .line = chiaro_polyline_new ((ChiaroPoint *) points->data, (int) points->len),
            .places = places,
            .drawn_open = ! stroke->closed,
            .figure = CHIARO_NONE,
            .path = chiaro_ints_new (),
            .links = chiaro_ints_new (),
          };
          for (int k = 0; k < trace->n_anchors; k++)
            {
              trace->is_two_sided |= chiaro_shape_is_two_sided (shape, start + k);
              trace->has_own_sides |=
                  trace->is_two_sided || chiaro_shape_get_flank (shape, start + k, 0).is_free;
            }
          boxes[trace - drawing->traces] = trace->line->box;
          start += (int) stroke->n_anchors;
          drawing->n_anchors += trace->n_anchors;
          room -= (int) points->len;
          if (room < 0)
            return chiaro_fail_too_detailed (error);
        }
    }
  drawing->tree = chiaro_box_tree_new (boxes, drawing->n_traces);

  return chiaro_memory_check ((double) BYTES_PER_POINT * (CHIARO_MAX_POINTS - room), error);
}

gboolean
chiaro_drawing_goes_on (ChiaroDrawing *drawing, ChiaroDrawingStep step, gsize i, gsize n)
{
  double progress = (step + (double) i / (double) n) / CHIARO_N_STEPS;

  if (progress > drawing->progress + LEAST_PROGRESS)
    chiaro_monitor_report (&drawing->monitor, drawing->progress = progress);

  return ! g_cancellable_is_cancelled (drawing->monitor.cancellable);
}

static gboolean
triangulate_all (ChiaroDrawing *drawing, GError **error)
{
  if (! chiaro_parallel_for (drawing->n_figures, 0, chiaro_drawing_triangulate, drawing,
                             CHIARO_SUB_MONITOR (&drawing->monitor,
                                                 (double) CHIARO_STEP_CELLS / CHIARO_N_STEPS,
                                                 (CHIARO_STEP_CELLS + 1.0) / CHIARO_N_STEPS),
                             error))
    return FALSE;

  for (int i = 0; i < drawing->n_figures; i++)
    if (! drawing->figures[i].triangles)
      {
        ChiaroPoint start = chiaro_figure_trace (&drawing->figures[i], drawing, 0)->line->points[0];

        return chiaro_fail (error, CHIARO_ERROR_FAILED,
                            _ ("The shape that starts at %.0f, %.0f is too tangled to be cut into "
                               "triangles."),
                            start.x, start.y);
      }

  return TRUE;
}

/* Pairs a one-sided border with the earliest in `queue` that is filled on the other side. */
static void
meet (ChiaroDrawing *drawing, Waiting arrival, GArray *queue)
{
  ChiaroBorder *border = chiaro_figure_border (&drawing->figures[arrival.figure], arrival.border);

  if (queue->len > 0)
    {
      Waiting       first = g_array_index (queue, Waiting, 0);
      ChiaroBorder *other = chiaro_figure_border (&drawing->figures[first.figure], first.border);

      if (other->filled[0] != border->filled[0])
        {
          other->across = arrival.figure;
          other->across_border = arrival.border;
          border->across = first.figure;
          border->across_border = first.border;
          g_array_remove_index (queue, 0);
          return;
        }
    }

  g_array_append_val (queue, arrival);
}

static void
find_meshes (ChiaroDrawing *drawing)
{
  g_autoptr (GPtrArray) queues = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  g_autofree int       *sets = chiaro_sets_new (drawing->n_figures);
  g_autofree GArray   **meshes = g_new0 (GArray *, drawing->n_figures + 1);

  while (queues->len < drawing->chains->len)
    g_ptr_array_add (queues, g_array_new (FALSE, FALSE, sizeof (Waiting)));

  for (int f = 0; f < drawing->n_figures; f++)
    for (guint b = 0; b < drawing->figures[f].borders->len; b++)
      {
        const ChiaroBorder *border = chiaro_figure_border (&drawing->figures[f], b);

        if (border->filled[0] != border->filled[1])
          meet (drawing, (Waiting) { f, (int) b }, queues->pdata[border->chain]);
        if (border->across != CHIARO_NONE)
          chiaro_sets_join (sets, f, border->across);
      }

  for (int f = 0; f < drawing->n_figures; f++)
    if (drawing->figures[f].n_cells > 0)
      {
        int first = chiaro_sets_find (sets, f);

        if (first == f)
          g_ptr_array_add (drawing->meshes, meshes[f] = chiaro_ints_new ());
        g_array_append_val (meshes[first], f);
      }
}

ChiaroDrawing *
chiaro_drawing_begin (const GPtrArray *shapes, ChiaroFlatness flatness, GError **error)
{
  g_autoptr (ChiaroDrawing) drawing = g_new (ChiaroDrawing, 1);

  *drawing = (ChiaroDrawing) {
    .shapes = shapes,
    .weld = CHIARO_LEAST_WELD,
    .found = chiaro_ints_new (),
    .chains = g_array_new (FALSE, FALSE, sizeof (ChiaroChain)),
    .meshes = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref),
  };

  return count_strokes (drawing, error) && flatten (drawing, flatness, error)
             ? g_steal_pointer (&drawing)
             : NULL;
}

static gboolean
link_traces (ChiaroDrawing *drawing, GError **error)
{
  if (g_cancellable_set_error_if_cancelled (drawing->monitor.cancellable, error) ||
      ! chiaro_drawing_weld (drawing, error) || ! chiaro_drawing_cut_crossings (drawing, error))
    return FALSE;

  chiaro_drawing_find_chains (drawing);
  return TRUE;
}

ChiaroDrawing *
chiaro_drawing_new_network (const GPtrArray     *shapes,
                            ChiaroFlatness       flatness,
                            const ChiaroMonitor *monitor,
                            GError             **error)
{
  g_autoptr (ChiaroDrawing) drawing = chiaro_drawing_begin (shapes, flatness, error);

  if (! drawing)
    return NULL;

  if (monitor)
    drawing->monitor = *monitor;
  drawing->figures = g_new0 (ChiaroFigure, 2);
  drawing->figures[drawing->n_figures++].traces = chiaro_ints_new ();
  for (int i = 0; i < drawing->n_traces; i++)
    {
      drawing->traces[i].is_used = TRUE;
      g_array_append_val (drawing->figures[0].traces, i);
    }

  return link_traces (drawing, error) ? g_steal_pointer (&drawing) : NULL;
}

ChiaroDrawing *
chiaro_drawing_new (const ChiaroObject  *object,
                    ChiaroEnclosure      enclosure,
                    double               weld,
                    double               detail,
                    const ChiaroMonitor *monitor,
                    GError             **error)
{
  g_autoptr (GPtrArray)     extras = enclosure.shapes;
  g_autoptr (ChiaroRings)   clip = enclosure.clip;
  g_autoptr (GPtrArray)     extended = extras ? g_ptr_array_new () : NULL;
  g_autoptr (ChiaroDrawing) drawing = NULL;

  if (extras)
    {
      g_ptr_array_extend (extended, object->shapes, NULL, NULL);
      g_ptr_array_extend (extended, extras, NULL, NULL);
    }
  drawing =
      chiaro_drawing_begin (extras ? extended : object->shapes,
                            (ChiaroFlatness) { CHIARO_OUTLINE_TOLERANCE / detail, G_PI }, error);
  if (! drawing)
    return NULL;

  drawing->enclosure = (ChiaroEnclosure) { g_steal_pointer (&extras), enclosure.omits_outlines,
                                           g_steal_pointer (&clip) };
  drawing->extended = g_steal_pointer (&extended);
  drawing->object = object;
  drawing->weld = MAX (weld, CHIARO_LEAST_WELD);
  if (monitor)
    drawing->monitor = *monitor;
  chiaro_drawing_find_figures (drawing);
  if (! link_traces (drawing, error))
    return NULL;

  chiaro_drawing_find_chords (drawing);
  if (! triangulate_all (drawing, error))
    return NULL;

  find_meshes (drawing);
  chiaro_drawing_rank_figures (drawing);
  if (g_cancellable_set_error_if_cancelled (drawing->monitor.cancellable, error))
    return NULL;
  if (drawing->meshes->len > 0)
    return g_steal_pointer (&drawing);

  chiaro_fail_empty (error);
  return NULL;
}

static void
clear_figure (ChiaroFigure *figure)
{
  g_array_unref (figure->traces);
  g_clear_pointer (&figure->borders, g_array_unref);
  g_clear_pointer (&figure->border_ids, g_hash_table_unref);
  g_clear_pointer (&figure->dots, g_array_unref);
  chiaro_triangulation_free (figure->triangles);
  g_clear_pointer (&figure->node_points, g_hash_table_unref);
  g_free (figure->chord_borders);
}

void
chiaro_drawing_free (ChiaroDrawing *drawing)
{
  for (ChiaroTrace *trace = drawing->traces; trace && trace->line; trace++)
    {
      chiaro_polyline_unref (trace->line);
      g_free (trace->places);
      g_array_unref (trace->path);
      g_array_unref (trace->links);
    }
  for (int i = 0; i < drawing->n_figures; i++)
    clear_figure (&drawing->figures[i]);
  for (guint i = 0; i < drawing->chains->len; i++)
    {
      chiaro_polyline_unref (chiaro_drawing_chain (drawing, (int) i)->line);
      g_array_unref (chiaro_drawing_chain (drawing, (int) i)->cuts);
    }

  g_clear_pointer (&drawing->enclosure.shapes, g_ptr_array_unref);
  chiaro_rings_free (drawing->enclosure.clip);
  g_clear_pointer (&drawing->extended, g_ptr_array_unref);
  g_free (drawing->traces);
  chiaro_box_tree_free (drawing->tree);
  g_array_unref (drawing->found);
  g_free (drawing->figures);
  chiaro_point_set_clear (&drawing->vertices);
  g_free (drawing->anchor_nodes);
  g_array_unref (drawing->chains);
  g_ptr_array_unref (drawing->meshes);
  g_free (drawing);
}
