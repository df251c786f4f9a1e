/* One picture for the canvas: a surface at its place in part of the image. Needs no display. */
#pragma once

#include <cairo.h>

#include "chiaro.h"

/* Part of the image at some magnification. At 100% its pixels are the layer's, dither and all. */
typedef struct
{
  double     scale; /* screen pixels for each image pixel */
  ChiaroRect rect;  /* in the magnified image */
} ChiaroView;

typedef struct
{
  ChiaroView       view;
  cairo_surface_t *backdrop;           /* of the view's size */
  const Babl      *format;             /* 8-bit RGBA in the backdrop's color space */
  gboolean         is_gray, is_linear; /* the image */
  gboolean         has_numbers; /* the surface gives what the image is to store, and not colors */

  /* Like the backdrop: the image where the surface is black, and where it is white. Unless both are
   * there, the surface lies on top. */
  cairo_surface_t *black, *white;

  /* Takes cairo's pixels from that space to the display's, in place, unless `display` is NULL. */
  GObject *display;
  void (*convert) (GObject *display, cairo_surface_t *pixels);
} ChiaroFrame;

/* Renders only one pixel for each square of 2^`coarseness` on a side. May be called on any thread.
 */
cairo_surface_t *chiaro_frame_render (const ChiaroFrame *frame,
                                      ChiaroSurface     *surface,
                                      int                coarseness,
                                      GCancellable      *cancellable,
                                      GError           **error);

/* The last sharp picture of a list in one frame. It starts as zeros. */
typedef struct
{
  ChiaroRenderer  *renderer;
  cairo_surface_t *picture;
} ChiaroFrameCache;

void chiaro_frame_cache_clear (ChiaroFrameCache *cache);

/* As chiaro_frame_render(), for the surface of a list. Once the cache has a picture, it renders
 * only what differs from that, and only large objects that have changed are coarse. */
cairo_surface_t *chiaro_frame_render_list (const ChiaroFrame *frame,
                                           ChiaroSurface     *surface,
                                           ChiaroFrameCache  *cache,
                                           int                coarseness,
                                           GCancellable      *cancellable,
                                           GError           **error);

static inline gboolean
chiaro_view_equal (ChiaroView a, ChiaroView b)
{
  return a.scale == b.scale && a.rect.x == b.rect.x && a.rect.y == b.rect.y &&
         a.rect.width == b.rect.width && a.rect.height == b.rect.height;
}
