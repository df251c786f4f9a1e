#include "cairo-coverage.h"

#include <cairo.h>

/* cairo samples 15 rows in a pixel, so it draws this many times larger. */
#define ZOOM 4

/* Derived: a row of samples at each of two edges, and our outline's own tolerance. */
#define PIXEL_TOLERANCE (2.0 / (15 * ZOOM) + 2 * CHIARO_OUTLINE_TOLERANCE)

static void
trace_stroke (cairo_t *cr, const ChiaroStroke *stroke)
{
  cairo_move_to (cr, stroke->anchors[0].point.x, stroke->anchors[0].point.y);
  for (gsize i = 1; i < stroke->n_anchors + stroke->closed; i++)
    {
      const ChiaroAnchor *a = &stroke->anchors[i - 1];
      const ChiaroAnchor *b = &stroke->anchors[i % stroke->n_anchors];

      cairo_curve_to (cr, a->out.x, a->out.y, b->in.x, b->in.y, b->point.x, b->point.y);
    }
}

static cairo_surface_t *
draw (const ChiaroScene *scene, ChiaroRect rect)
{
  cairo_surface_t *surface =
      cairo_image_surface_create (CAIRO_FORMAT_A8, ZOOM * rect.width, ZOOM * rect.height);
  cairo_t *cr = cairo_create (surface);

  cairo_scale (cr, ZOOM, ZOOM);
  cairo_translate (cr, -rect.x, -rect.y);
  cairo_set_tolerance (cr, 0.005);
  for (guint i = 0; i < scene->shapes->len; i++)
    {
      const ChiaroShape *shape = scene->shapes->pdata[i];

      for (guint s = 0; s < shape->strokes->len; s++)
        trace_stroke (cr, &g_array_index (shape->strokes, ChiaroStroke, s));
      cairo_set_fill_rule (cr, shape->fill_rule == CHIARO_FILL_NONZERO ? CAIRO_FILL_RULE_WINDING
                                                                       : CAIRO_FILL_RULE_EVEN_ODD);
      cairo_fill (cr);
    }
  g_assert_cmpint (cairo_status (cr), ==, CAIRO_STATUS_SUCCESS);
  cairo_destroy (cr);
  cairo_surface_flush (surface);

  return surface;
}

void
assert_covers_as_cairo (const Picture *picture, const ChiaroScene *scene)
{
  ChiaroRect       rect = picture->rect;
  cairo_surface_t *surface = draw (scene, rect);
  const guint8    *samples = cairo_image_surface_get_data (surface);
  gsize            stride = cairo_image_surface_get_stride (surface);
  double           worst = 0;

  FOR_PIXELS (x, y, rect)
    {
      const guint8 *corner = samples + ZOOM * ((y - rect.y) * stride + (x - rect.x));
      int           sum = 0;

      for (gsize i = 0; i < ZOOM; i++)
        for (gsize j = 0; j < ZOOM; j++)
          sum += corner[i * stride + j];
      worst = MAX (fabs (sum / (255.0 * ZOOM * ZOOM) - pixel (picture, x, y)[3]), worst);
    }
  cairo_surface_destroy (surface);

  g_assert_cmpfloat (worst, <=, PIXEL_TOLERANCE);
}
