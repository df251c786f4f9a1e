/* The image as it looks now, for the dialog. */
#pragma once

#include <libgimp/gimp.h>

#include "chiaro.h"

/* A layer with all that is visible but `hidden`, which may be NULL. It is not part of the image. */
GimpDrawable *chiaro_backdrop_new (GimpImage *image, GimpLayer *hidden);

/* Part of that layer, halved `level` times, in the color space of `format`. */
cairo_surface_t *
chiaro_backdrop_read (GimpDrawable *backdrop, ChiaroRect area, int level, const Babl *format);

ChiaroColor chiaro_backdrop_pick (GimpDrawable *backdrop, ChiaroPoint point);
