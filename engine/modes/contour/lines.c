/* Each line is widened into a sliver with square ends and mitered corners. A roof then treats it
 * as any polygon, and knows its ends by their length. A sliver's ring may cross itself, and winds
 * round all of the sliver at least once. */
#include "modes/contour/lines.h"

#include "geometry/fill.h"
#include "geometry/tidy.h"

/* A sliver's corners stand out by this many half widths at most. Derived: a quarter of a pixel
 * where they are to stay sharp, and a sixtieth where distance from them must be exact. */
#define SHARP_MITER 60
#define BLUNT_MITER 4

/* In px. Chosen: far below the width of a sliver, and above the rounding of a coordinate. */
#define SAME_POINT 1e-6

static gboolean
is_line (const ChiaroStroke *stroke)
{
  return ! stroke->closed && (stroke->n_anchors < 3 ||
                              chiaro_point_distance (stroke->anchors[0].point,
                                                     stroke->anchors[stroke->n_anchors - 1].point) >
                                  CHIARO_WELD_DISTANCE);
}

gboolean
chiaro_shapes_have_lines (const GPtrArray *shapes)
{
  for (guint i = 0; i < shapes->len; i++)
    {
      const GArray *strokes = ((ChiaroShape *) shapes->pdata[i])->strokes;

      for (guint s = 0; s < strokes->len; s++)
        if (is_line (&g_array_index (strokes, ChiaroStroke, s)))
          return TRUE;
    }

  return FALSE;
}

GPtrArray *
chiaro_shapes_drop_lines (const GPtrArray *shapes)
{
  GPtrArray *result = g_ptr_array_new_with_free_func ((GDestroyNotify) chiaro_shape_free);

  for (guint i = 0; i < shapes->len; i++)
    {
      const ChiaroShape *shape = shapes->pdata[i];
      ChiaroShape       *copy = chiaro_shape_new (shape->fill_rule);

      if (shape->has_clip)
        chiaro_shape_set_clip (copy, shape->clip);
      for (guint s = 0; s < shape->strokes->len; s++)
        {
          const ChiaroStroke *stroke = &g_array_index (shape->strokes, ChiaroStroke, s);

          if (! is_line (stroke))
            chiaro_shape_add_stroke (copy, stroke->anchors, stroke->n_anchors, stroke->closed,
                                     NULL);
        }
      g_ptr_array_add (result, copy);
    }

  return result;
}

/* Adds the point that lies so many half widths ahead of `p` along `way`, and to the side of it. */
static void
add_beside (ChiaroRings *slivers, ChiaroPoint p, ChiaroPoint way, double ahead, double aside)
{
  ChiaroPoint offset = { way.x * ahead + way.y * aside, way.y * ahead - way.x * aside };

  chiaro_rings_add_point (slivers, chiaro_point_step (p, offset, CHIARO_LINE_WIDTH / 2));
}

static void
add_corner (ChiaroRings *slivers,
            ChiaroPoint  before,
            ChiaroPoint  p,
            ChiaroPoint  after,
            double       miter)
{
  ChiaroPoint in = chiaro_point_unit (chiaro_point_sub (p, before));
  ChiaroPoint out = chiaro_point_unit (chiaro_point_sub (after, p));
  double      half_turn = chiaro_turn_between (in, out) / 2, ahead = tan (half_turn);
  double      room = MIN (chiaro_point_distance (before, p), chiaro_point_distance (p, after));
  gboolean    is_outer = chiaro_point_cross (in, out) > 0;

  if (is_outer ? miter * cos (half_turn) >= 1 : fabs (ahead) * CHIARO_LINE_WIDTH <= room)
    {
      add_beside (slivers, p, in, ahead, 1);
      return;
    }

  /* An outer corner is cut off, and an inner one that has no room goes round by the line itself. */
  ahead = is_outer ? (miter - cos (half_turn)) / sin (half_turn) : 0;
  add_beside (slivers, p, in, ahead, 1);
  if (chiaro_point_cross (in, out) < 0)
    chiaro_rings_add_point (slivers, p);
  add_beside (slivers, p, out, -ahead, 1);
}

/* From the first point to the last, or with a `step` of -1, back. */
static void
add_side (ChiaroRings *slivers, const ChiaroPoint *first, int n, gssize step, double miter)
{
  const ChiaroPoint *last = first + step * (n - 1);
  ChiaroPoint        start = { (double) step, 0 }, end = start;

  if (n > 1)
    {
      start = chiaro_point_unit (chiaro_point_sub (first[step], *first));
      end = chiaro_point_unit (chiaro_point_sub (*last, last[-step]));
    }

  add_beside (slivers, *first, start, -1, 1);
  for (const ChiaroPoint *p = first + step; n > 1 && p != last; p += step)
    add_corner (slivers, p[-step], *p, p[step], miter);
  add_beside (slivers, *last, end, 1, 1);
}

/* Drops the points that repeat. */
static void
widen (ChiaroPoint *points, guint n_points, ChiaroJoin join, ChiaroRings *slivers)
{
  double miter = join == CHIARO_JOIN_ROUND ? BLUNT_MITER : SHARP_MITER;
  int    n = 1;

  for (guint i = 1; i < n_points; i++)
    if (chiaro_point_distance (points[i], points[n - 1]) > SAME_POINT)
      points[n++] = points[i];

  add_side (slivers, points, n, 1, miter);
  add_side (slivers, points + n - 1, n, -1, miter);
  chiaro_rings_close (slivers);
}

static gboolean
widen_all (const ChiaroShape *shape,
           ChiaroFlatness     flatness,
           ChiaroJoin         join,
           ChiaroRings       *slivers,
           int               *room,
           GError           **error)
{
  for (guint s = 0; s < shape->strokes->len; s++)
    {
      const ChiaroStroke *stroke = &g_array_index (shape->strokes, ChiaroStroke, s);
      g_autoptr (GArray)  points = NULL;

      if (! is_line (stroke))
        continue;

      points = chiaro_stroke_flatten (stroke, flatness, *room, NULL);
      *room -= 2 * (int) points->len;
      if (*room < 0)
        return chiaro_fail_too_detailed (error);
      widen ((ChiaroPoint *) points->data, points->len, join, slivers);
    }

  return TRUE;
}

GPtrArray *
chiaro_polygons_add_lines (const GPtrArray *polygons,
                           const GPtrArray *shapes,
                           ChiaroFlatness   flatness,
                           ChiaroJoin       join,
                           GCancellable    *cancellable,
                           GError         **error)
{
  g_autoptr (GPtrArray)     slivers = chiaro_rings_array_new ();
  guint                     n_operands = shapes->len + polygons->len;
  g_autofree ChiaroOperand *operands = g_new0 (ChiaroOperand, n_operands + 1);
  int                       room = CHIARO_MAX_POINTS;

  for (guint i = 0; i < shapes->len; i++)
    {
      const ChiaroShape *shape = shapes->pdata[i];

      g_ptr_array_add (slivers, chiaro_rings_new ());
      if (g_cancellable_set_error_if_cancelled (cancellable, error) ||
          ! widen_all (shape, flatness, join, slivers->pdata[i], &room, error))
        return NULL;
      operands[i] =
          (ChiaroOperand) { slivers->pdata[i], CHIARO_FILL_NONZERO,
                            shape->has_clip ? &shape->clip : NULL, CHIARO_OPERATOR_ADD_LINES };
    }
  for (guint i = 0; i < polygons->len; i++)
    operands[shapes->len + i].rings = polygons->pdata[i];

  return chiaro_operands_fill (operands, n_operands, cancellable, error);
}
