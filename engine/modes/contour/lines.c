/* GEOS widens each line into a sliver with square ends and mitered corners. A roof then treats it
 * as any polygon, and knows its ends by their length.
 *
 * Each line goes to GEOS in one piece, and the work grows with its crossings, so they are counted
 * first. */
#include "modes/contour/lines.h"

#include "geometry/fill.h"
#include "geometry/geos.h"
#include "geometry/tidy.h"

/* A sliver's corners stand out by this many half widths at most. Derived: a quarter of a pixel
 * where they are to stay sharp, and a sixtieth where distance from them must be exact. */
#define SHARP_MITER 60
#define BLUNT_MITER 4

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

static gboolean
widen (const GArray *points, ChiaroJoin join, ChiaroRings *slivers, GError **error)
{
  g_autoptr (ChiaroGeos) geos = chiaro_geos_new (NULL);
  g_autoptr (GPtrArray)  polygons = chiaro_rings_array_new ();
  GEOSContextHandle_t    handle = geos->handle;
  GEOSCoordSequence     *sequence =
      GEOSCoordSeq_copyFromBuffer_r (handle, (double *) points->data, points->len, FALSE, FALSE);
  const GEOSGeometry *step = NULL;

  if (sequence)
    step = chiaro_geos_keep (geos, points->len > 1 ? GEOSGeom_createLineString_r (handle, sequence)
                                                   : GEOSGeom_createPoint_r (handle, sequence));
  if (step)
    step = chiaro_geos_keep (
        geos, GEOSBufferWithStyle_r (handle, step, CHIARO_LINE_WIDTH / 2, 1, GEOSBUF_CAP_SQUARE,
                                     GEOSBUF_JOIN_MITRE,
                                     join == CHIARO_JOIN_ROUND ? BLUNT_MITER : SHARP_MITER));
  if (! step || ! chiaro_geos_read_polygons (geos, step, polygons))
    return chiaro_geos_fail (geos, error);

  for (guint i = 0; i < polygons->len; i++)
    chiaro_rings_append (slivers, polygons->pdata[i]);

  return TRUE;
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
      if (! chiaro_line_check_crossings ((ChiaroPoint *) points->data, (int) points->len, error) ||
          ! widen (points, join, slivers, error))
        return FALSE;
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
