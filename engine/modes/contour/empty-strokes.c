/* A stroke with next to no signed area may still be a figure of eight, so it is filled to see. */
#include "modes/contour/empty-strokes.h"

#include "geometry/fill.h"
#include "geometry/tidy.h"

static gboolean
has_length_but_no_area (const GArray *points, const ChiaroShape *shape)
{
  ChiaroRings ring = { .points = (ChiaroPoint *) points->data,
                       .ends = (int[]) { (int) points->len },
                       .n_points = (int) points->len,
                       .n_rings = 1 };
  double      perimeter = points->len > 1 ? chiaro_rings_perimeter (&ring) : 0;

  return perimeter > CHIARO_WELD_DISTANCE &&
         fabs (chiaro_rings_area (&ring)) <= CHIARO_WELD_DISTANCE * perimeter &&
         (! shape->has_clip || chiaro_boxes_overlap (shape->clip, chiaro_rings_bounds (&ring)));
}

static gboolean
fills_nothing (const ChiaroStroke *stroke, ChiaroFlatness flatness, GCancellable *cancellable)
{
  g_autoptr (ChiaroShape) alone = chiaro_shape_new (CHIARO_FILL_NONZERO);
  g_autoptr (GPtrArray)   shapes = g_ptr_array_new ();
  g_autoptr (GPtrArray)   polygons = NULL;

  chiaro_shape_add_stroke (alone, stroke->anchors, stroke->n_anchors, stroke->closed, NULL);
  g_ptr_array_add (shapes, alone);
  polygons = chiaro_shapes_fill (shapes, flatness, TRUE, cancellable, NULL);

  return polygons && polygons->len == 0;
}

guint
chiaro_shapes_count_empty_strokes (const GPtrArray *shapes,
                                   ChiaroFlatness   flatness,
                                   GCancellable    *cancellable)
{
  guint count = 0;

  for (guint i = 0; i < shapes->len; i++)
    {
      const ChiaroShape *shape = shapes->pdata[i];

      for (guint s = 0; s < shape->strokes->len; s++)
        {
          const ChiaroStroke *stroke = &g_array_index (shape->strokes, ChiaroStroke, s);
          g_autoptr (GArray)  points =
              chiaro_stroke_flatten (stroke, flatness, CHIARO_MAX_POINTS, NULL);

          count += has_length_but_no_area (points, shape) &&
                   fills_nothing (stroke, flatness, cancellable);
        }
    }

  return count;
}
