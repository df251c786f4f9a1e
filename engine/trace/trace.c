/* From a mask to a shape. Each loop is traced alone:
 *
 *   edges.c   measures points on it, each with its uncertainty
 *   pieces.c  cuts them into lines and arcs
 *   joints.c  restores the corners between those
 *   spline.c  fits Béziers to what is curved
 *
 * Nothing keeps two loops apart, so edges under half a pixel from each other may come to cross. The
 * nonzero rule then merges them.
 */
#include "trace/trace.h"

#include "base/parallel.h"
#include "geometry/bezier.h"
#include "trace/edges.h"
#include "trace/joints.h"

/* Chosen: what the modes solve in seconds. */
#define MAX_ANCHORS 50000

/* Derived: four Béziers miss a circle by this share of its radius, and n times as many by n^-6 of
 * that. In px, chosen: by how much they may. */
#define QUARTER_ERROR    2.8e-4
#define CIRCLE_TOLERANCE 0.04

/* In px. Measured on GIMP's ellipse selections: how far beyond their tolerance samples may lie. */
#define CIRCLE_ALLOWANCE 0.07

typedef struct
{
  GPtrArray    *loops;
  GPtrArray    *strokes; /* a GArray of ChiaroAnchors for each loop */
  GCancellable *cancellable;
  int           n_anchors; /* atomic */
} Tracer;

/* NULL unless the loop is a circle. */
static GArray *
trace_circle (const ChiaroLoop *loop)
{
  ChiaroMoments moments = chiaro_moments_of (loop, 0, loop->n_samples);
  ChiaroCircle  circle;
  ChiaroPoint   center;
  GArray       *anchors;
  double        radius, area = 0, step, handle;
  int           n;

  chiaro_fit_circle (&moments, &circle);
  if (fabs (circle.bend) * loop->length < 0.8 * G_PI ||
      fabs (circle.bend) * loop->length > 1.3 * G_PI ||
      ! chiaro_circle_fits (&circle, loop, 0, loop->n_samples, CIRCLE_ALLOWANCE))
    return NULL;

  center = chiaro_point_step (circle.origin, circle.normal, -0.5 / circle.bend);
  radius = 0.5 / fabs (circle.bend);
  for (int i = 0; i < loop->n_samples; i++)
    area +=
        chiaro_triangle_area2 (center, loop->samples[i].point, chiaro_loop_at (loop, i + 1)->point);
  if (fabs (area) < G_PI * radius * radius)
    return NULL;

  n = 4 * (int) ceil (pow (radius * QUARTER_ERROR / CIRCLE_TOLERANCE, 1.0 / 6));
  step = copysign (2 * G_PI / n, area);
  handle = 4.0 / 3 * tan (step / 4) * radius;
  anchors = g_array_sized_new (FALSE, FALSE, sizeof (ChiaroAnchor), n);
  for (int i = 0; i < n; i++)
    {
      ChiaroPoint  out = { cos (i * step), sin (i * step) }, on = chiaro_point_turn (out);
      ChiaroPoint  p = chiaro_point_step (center, out, radius);
      ChiaroAnchor anchor = { chiaro_point_step (p, on, -handle), p,
                              chiaro_point_step (p, on, handle) };

      g_array_append_val (anchors, anchor);
    }
  return anchors;
}

GArray *
chiaro_loop_trace (ChiaroLoop *loop, GCancellable *cancellable)
{
  GArray            *circle = trace_circle (loop);
  g_autoptr (GArray) pieces = circle ? NULL : chiaro_loop_cut (loop, cancellable);
  g_autoptr (GArray) joints = circle ? NULL : chiaro_loop_join (loop, pieces);

  return circle ? circle : chiaro_spline_fit (loop, joints, cancellable);
}

static void
trace_loop (int item, G_GNUC_UNUSED int worker, gpointer data)
{
  Tracer     *tracer = data;
  ChiaroLoop *loop = tracer->loops->pdata[item];
  GArray     *anchors;

  if (g_atomic_int_get (&tracer->n_anchors) > MAX_ANCHORS)
    return;
  anchors = chiaro_loop_trace (loop, tracer->cancellable);
  g_atomic_int_add (&tracer->n_anchors, (int) anchors->len);
  tracer->strokes->pdata[item] = anchors;
}

static void
free_stroke (gpointer anchors)
{
  if (anchors)
    g_array_unref (anchors);
}

static gboolean
check_mask (const ChiaroMask *mask, GError **error)
{
  ChiaroRect rect = mask->rect;

  if (rect.width <= 0 || rect.height <= 0)
    return chiaro_fail (error, CHIARO_ERROR_EMPTY,
                        _ ("There is nothing to trace: no pixel is covered."));
  if (rect.width > CHIARO_MAX_CANVAS || rect.height > CHIARO_MAX_CANVAS)
    return chiaro_fail (error, CHIARO_ERROR_LIMIT,
                        _ ("The area to trace is over %d px wide or high."), CHIARO_MAX_CANVAS);
  if (! mask->coverage || mask->stride < (gsize) rect.width)
    return chiaro_fail (error, CHIARO_ERROR_INVALID,
                        _ ("The mask's rows are shorter than its width."));
  return TRUE;
}

static void
add_specks (GPtrArray *strokes, const ChiaroRings *specks)
{
  for (int r = 0; r < specks->n_rings; r++)
    {
      GArray *anchors = g_array_new (FALSE, FALSE, sizeof (ChiaroAnchor));

      for (int i = chiaro_rings_start (specks, r); i < specks->ends[r]; i++)
        {
          ChiaroAnchor anchor = chiaro_anchor_at (specks->points[i]);

          g_array_append_val (anchors, anchor);
        }
      g_ptr_array_add (strokes, anchors);
    }
}

static ChiaroShape *
gather_strokes (const GPtrArray *strokes, ChiaroPoint origin, GError **error)
{
  g_autoptr (ChiaroShape) shape = chiaro_shape_new (CHIARO_FILL_NONZERO);

  for (guint i = 0; i < strokes->len; i++)
    {
      const GArray *stroke = strokes->pdata[i];
      ChiaroAnchor *anchors = (ChiaroAnchor *) stroke->data;

      for (guint k = 0; k < stroke->len; k++)
        anchors[k] = chiaro_anchor_move (anchors[k], origin);
      if (! chiaro_shape_add_stroke (shape, anchors, stroke->len, TRUE, error))
        return NULL;
    }
  return g_steal_pointer (&shape);
}

ChiaroShape *
chiaro_trace_mask (const ChiaroMask *mask, const ChiaroMonitor *monitor, GError **error)
{
  g_autoptr (ChiaroWatchdog) watchdog = chiaro_watchdog_new (&monitor, INFINITY, error);
  g_autoptr (GPtrArray)      loops = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (ChiaroRings)    specks = chiaro_rings_new ();
  ChiaroMaskEdges            edges = { loops, specks, FALSE };
  g_autoptr (GPtrArray)      strokes = g_ptr_array_new_with_free_func (free_stroke);
  Tracer                     tracer = { loops, strokes, chiaro_monitor_cancellable (monitor), 0 };
  ChiaroShape               *shape;

  if (! check_mask (mask, error) ||
      ! chiaro_mask_find_edges (mask, &edges, tracer.cancellable, error))
    return NULL;

  g_ptr_array_set_size (strokes, (int) loops->len);
  if (! chiaro_parallel_for ((int) loops->len, 0, trace_loop, &tracer, monitor, error) ||
      g_cancellable_set_error_if_cancelled (tracer.cancellable, error))
    return NULL;
  if (tracer.n_anchors > MAX_ANCHORS)
    {
      chiaro_fail (error, CHIARO_ERROR_LIMIT,
                   _ ("The pixels are too ragged to trace: their outlines need over %d anchors. "
                      "Blur them, or use a smaller part."),
                   MAX_ANCHORS);
      return NULL;
    }

  add_specks (strokes, specks);
  shape = gather_strokes (strokes, (ChiaroPoint) { mask->rect.x, mask->rect.y }, error);
  if (shape)
    shape->omits_details = edges.omits_details;
  return shape;
}
