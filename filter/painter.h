/* All that is needed to draw the filter for one input and one set of properties. It never changes,
 * so any thread may render any region of it. Counted by reference. */
#pragma once

#include "filter/alpha.h"

typedef struct ChiaroPainter ChiaroPainter;

/* The format of the filter's pixels, for an input in `source`, which may be NULL. */
const Babl *chiaro_painter_choose_format (const ChiaroSettings *settings, const Babl *source);

/* `surface` was made to lie on `alpha`. With no `alpha` it is approximate, and the input's is read
 * as it is rendered. */
ChiaroPainter *chiaro_painter_new (ChiaroSurface *surface,
                                   gboolean       is_approximate,
                                   ChiaroAlpha   *alpha,
                                   const Babl    *format);
void           chiaro_painter_unref (ChiaroPainter *painter);

typedef struct
{
  GeglBuffer   *input, *output;
  int           x, y; /* of the alpha's corner */
  GeglRectangle region;
} ChiaroPainterJob;

/* Writes every pixel of the region, on GEGL's threads. */
void chiaro_painter_render (const ChiaroPainter *painter, const ChiaroPainterJob *job);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroPainter, chiaro_painter_unref)
