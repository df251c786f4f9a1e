#include "ui/frame.h"

#include <math.h>

/* The share of the preview that the shapes may take, in each direction. */
#define FOCUS_SHARE 0.88

/* Beyond this, the preview would be much sharper than the layer. */
#define MAX_SCALE 4.0

/* Along one axis: the first of `length` pixels round `center`, kept within the image. */
static int
place (double center, int length, int limit)
{
  return (int) CLAMP (round (center - length / 2.0), 0, limit - length);
}

ChiaroView
chiaro_view_fit (const ChiaroHost *host, ChiaroBox focus, int width, int height)
{
  ChiaroBox seen = { CLAMP (focus.x0, 0, host->width), CLAMP (focus.y0, 0, host->height),
                     CLAMP (focus.x1, 0, host->width), CLAMP (focus.y1, 0, host->height) };
  double    whole = MIN ((double) width / host->width, (double) height / host->height);
  double    close =
      FOCUS_SHARE * MIN (width / (seen.x1 - seen.x0 + 1), height / (seen.y1 - seen.y0 + 1));
  ChiaroView view = { .scale = MIN (MAX (whole, close), MAX_SCALE) };

  view.area.width = (int) MIN (ceil (width / view.scale), host->width);
  view.area.height = (int) MIN (ceil (height / view.scale), host->height);
  view.area.x = place ((seen.x0 + seen.x1) / 2, view.area.width, host->width);
  view.area.y = place ((seen.y0 + seen.y1) / 2, view.area.height, host->height);

  return view;
}

static cairo_surface_t *
paint_backdrop (const ChiaroFrame *frame, int width, int height)
{
  cairo_surface_t *picture = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, width, height);
  cairo_t         *cr = cairo_create (picture);

  if (frame->backdrop)
    {
      cairo_scale (cr, (double) width / cairo_image_surface_get_width (frame->backdrop),
                   (double) height / cairo_image_surface_get_height (frame->backdrop));
      cairo_set_source_surface (cr, frame->backdrop, 0, 0);
      cairo_pattern_set_extend (cairo_get_source (cr), CAIRO_EXTEND_PAD);
      cairo_paint (cr);
    }
  cairo_destroy (cr);
  cairo_surface_flush (picture);

  return picture;
}

/* In linear light, as GIMP's Normal mode does. */
static void
lay_over (cairo_surface_t *picture, const guint8 *layer, const Babl *format)
{
  const Babl       *linear = babl_format ("RaGaBaA float");
  const Babl       *screen = babl_format ("cairo-ARGB32");
  int               width = cairo_image_surface_get_width (picture);
  g_autofree float *above = g_new (float, 4 * (gsize) width);
  g_autofree float *below = g_new (float, 4 * (gsize) width);

  for (gsize y = 0; y < (gsize) cairo_image_surface_get_height (picture); y++)
    {
      guint8 *row =
          cairo_image_surface_get_data (picture) + y * cairo_image_surface_get_stride (picture);

      babl_process (babl_fish (format, linear),
                    layer + y * width * babl_format_get_bytes_per_pixel (format), above, width);
      babl_process (babl_fish (screen, linear), row, below, width);
      for (gsize i = 0; i < 4 * (gsize) width; i++)
        below[i] = above[i] + below[i] * (1 - above[i | 3]);
      babl_process (babl_fish (linear, screen), below, row, width);
    }
  cairo_surface_mark_dirty (picture);
}

void
chiaro_frame_render (ChiaroFrame *frame)
{
  ChiaroRect    area = frame->view.area;
  double        scale = frame->view.scale;
  ChiaroRect    rect = { 0, 0, (int) MAX (1, round (area.width * scale)),
                         (int) MAX (1, round (area.height * scale)) };
  gsize         stride = (gsize) rect.width * babl_format_get_bytes_per_pixel (frame->format);
  ChiaroMonitor monitor = { .cancellable = frame->cancellable };
  g_autoptr (ChiaroSurface) surface =
      frame->scene
          ? chiaro_solver_start (frame->solver, frame->scene, scale, &monitor, &frame->error)
          : chiaro_solver_refine (frame->solver, &monitor, &frame->error);
  g_autoptr (ChiaroRenderer) renderer = NULL;
  g_autofree guint8         *layer = g_malloc_n (rect.height, stride);
  ChiaroRenderOptions        options;

  if (! surface)
    return;

  chiaro_render_options_init (&options);
  options.transform = (ChiaroMatrix) { scale, 0, 0, scale, -area.x * scale, -area.y * scale };
  options.format = frame->format;
  renderer = chiaro_renderer_new (surface, &options, &frame->error);
  if (! renderer ||
      ! chiaro_renderer_render (renderer, &rect, layer, stride, &monitor, &frame->error))
    return;

  frame->warning = g_strdup (chiaro_surface_get_warning (surface));
  frame->picture = paint_backdrop (frame, rect.width, rect.height);
  lay_over (frame->picture, layer, frame->format);
}

void
chiaro_frame_free (ChiaroFrame *frame)
{
  chiaro_scene_free (frame->scene);
  cairo_surface_destroy (frame->backdrop);
  g_object_unref (frame->cancellable);
  cairo_surface_destroy (frame->picture);
  g_free (frame->warning);
  g_clear_error (&frame->error);
  g_free (frame);
}
