#include "ui/canvas/viewport.h"

#define MIN_SCALE (1.0 / 1024)
#define MAX_SCALE 32

/* Fitting magnifies no more than this, and leaves a margin of so many of GTK's pixels. */
#define MAX_FITTED_SCALE 4
#define MARGIN           16

/* Fitting keeps to 100% unless it would magnify more than this. */
#define MIN_MAGNIFICATION 1.3

/* The share of the canvas that a small focus is given, in each direction. */
#define FOCUS_SHARE 0.7

/* Where the canvas's corner lies in the magnified image. */
static ChiaroPoint
find_corner (const ChiaroViewport *self)
{
  return (ChiaroPoint) { floor (self->center.x * self->scale) - floor (self->width / 2.0),
                         floor (self->center.y * self->scale) - floor (self->height / 2.0) };
}

ChiaroMatrix
chiaro_viewport_get_matrix (const ChiaroViewport *viewport)
{
  ChiaroPoint corner = find_corner (viewport);
  double      scale = viewport->scale / viewport->factor;

  return (ChiaroMatrix) {
    scale, 0, 0, scale, -corner.x / viewport->factor, -corner.y / viewport->factor
  };
}

ChiaroPoint
chiaro_viewport_to_image (const ChiaroViewport *viewport, ChiaroPoint in_window)
{
  ChiaroMatrix back = chiaro_matrix_invert (chiaro_viewport_get_matrix (viewport));

  return chiaro_point_transform (in_window, &back);
}

ChiaroView
chiaro_viewport_get_view (const ChiaroViewport *viewport)
{
  ChiaroPoint corner = find_corner (viewport);
  ChiaroBox   box = chiaro_box_intersect (
      (ChiaroBox) { corner.x, corner.y, corner.x + viewport->width, corner.y + viewport->height },
      (ChiaroBox) { 0, 0, round (viewport->image_width * viewport->scale),
                      round (viewport->image_height * viewport->scale) });

  return (ChiaroView) { viewport->scale,
                        { (int) box.x0, (int) box.y0, (int) MAX (box.x1 - box.x0, 1),
                          (int) MAX (box.y1 - box.y0, 1) } };
}

static void
set_center (ChiaroViewport *self, ChiaroPoint center)
{
  self->center = (ChiaroPoint) { CLAMP (center.x, 0, self->image_width),
                                 CLAMP (center.y, 0, self->image_height) };
}

void
chiaro_viewport_zoom (ChiaroViewport *viewport, double scale, ChiaroPoint fixed)
{
  scale = CLAMP (scale, MIN_SCALE, MAX_SCALE);
  set_center (viewport, chiaro_point_mix (fixed, viewport->center, viewport->scale / scale));
  viewport->scale = scale;
}

void
chiaro_viewport_pan (ChiaroViewport *viewport, ChiaroPoint by)
{
  set_center (viewport,
              chiaro_point_step (viewport->center, by, -viewport->factor / viewport->scale));
}

/* Along one axis: as near to `wanted` as shows least beyond the image. */
static double
place (double wanted, double seen, int length)
{
  return seen >= length ? length / 2.0 : CLAMP (wanted, seen / 2, length - seen / 2);
}

void
chiaro_viewport_fit (ChiaroViewport *viewport, ChiaroBox focus)
{
  ChiaroBox image = { 0, 0, viewport->image_width, viewport->image_height },
            seen = chiaro_box_intersect (focus, image);
  double width = MAX (viewport->width - 2 * MARGIN * viewport->factor, 1);
  double height = MAX (viewport->height - 2 * MARGIN * viewport->factor, 1);
  double scale = MIN (width / image.x1, height / image.y1);

  if (! (seen.x0 <= seen.x1 && seen.y0 <= seen.y1))
    seen = image;

  scale = MAX (scale, FOCUS_SHARE *
                          MIN (width / (seen.x1 - seen.x0 + 1), height / (seen.y1 - seen.y0 + 1)));
  if (scale < MIN_MAGNIFICATION)
    scale = MIN (scale, 1);
  viewport->scale = scale = CLAMP (scale, MIN_SCALE, MAX_FITTED_SCALE * viewport->factor);
  viewport->center =
      (ChiaroPoint) { place (chiaro_box_center (seen).x, width / scale, viewport->image_width),
                      place (chiaro_box_center (seen).y, height / scale, viewport->image_height) };
}

void
chiaro_viewport_reveal (ChiaroViewport *viewport, ChiaroPoint p)
{
  double x = MAX (viewport->width / 2.0 - MARGIN * viewport->factor, 0) / viewport->scale;
  double y = MAX (viewport->height / 2.0 - MARGIN * viewport->factor, 0) / viewport->scale;

  set_center (viewport, (ChiaroPoint) { CLAMP (viewport->center.x, p.x - x, p.x + x),
                                        CLAMP (viewport->center.y, p.y - y, p.y + y) });
}
