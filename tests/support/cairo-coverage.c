#include "cairo-coverage.h"

#include <cairo.h>

/* cairo samples 15 rows in a pixel, so it draws this many times larger. Where many edges cross one
 * pixel its errors add up, so a pixel that differs is drawn again, far larger. */
#define ZOOM       4
#define CLOSE_ZOOM 64

/* Derived: a row of samples at each of two edges, and our outline's own tolerance. */
#define PIXEL_TOLERANCE(zoom) (2.0 / (15 * (zoom)) + 2 * CHIARO_OUTLINE_TOLERANCE)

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
draw (const ChiaroScene *scene, ChiaroRect rect, int zoom)
{
  cairo_surface_t *surface =
      cairo_image_surface_create (CAIRO_FORMAT_A8, zoom * rect.width, zoom * rect.height);
  cairo_t *cr = cairo_create (surface);

  cairo_scale (cr, zoom, zoom);
  cairo_translate (cr, -rect.x, -rect.y);
  cairo_set_tolerance (cr, 0.005);
  for (guint i = 0; i < first_object (scene)->shapes->len; i++)
    {
      const ChiaroShape *shape = first_object (scene)->shapes->pdata[i];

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
fill_with_cairo (const ChiaroScene *scene)
{
  const ChiaroSettings *canvas = &first_object (scene)->settings;

  cairo_surface_destroy (draw (scene, (ChiaroRect) { 0, 0, canvas->width, canvas->height }, 1));
}

static double
coverage_at (cairo_surface_t *surface, gsize zoom, int x, int y)
{
  gsize         stride = cairo_image_surface_get_stride (surface);
  const guint8 *corner = cairo_image_surface_get_data (surface) + zoom * (y * stride + x);
  double        sum = 0;

  for (gsize i = 0; i < zoom; i++)
    for (gsize j = 0; j < zoom; j++)
      sum += corner[i * stride + j];

  return sum / (255.0 * (double) (zoom * zoom));
}

void
assert_covers_as_cairo (const Picture *picture, const ChiaroScene *scene)
{
  ChiaroRect       rect = picture->rect;
  cairo_surface_t *surface = draw (scene, rect, ZOOM);

  FOR_PIXELS (x, y, rect)
    if (fabs (coverage_at (surface, ZOOM, x - rect.x, y - rect.y) - pixel (picture, x, y)[3]) >
        PIXEL_TOLERANCE (ZOOM))
      {
        cairo_surface_t *closer = draw (scene, (ChiaroRect) { x, y, 1, 1 }, CLOSE_ZOOM);

        g_assert_cmpfloat_with_epsilon (coverage_at (closer, CLOSE_ZOOM, 0, 0),
                                        pixel (picture, x, y)[3], PIXEL_TOLERANCE (CLOSE_ZOOM));
        cairo_surface_destroy (closer);
      }
  cairo_surface_destroy (surface);
}
