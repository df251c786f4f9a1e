/* All that is needed to draw the filter for one input and one set of properties. It never changes,
 * so any thread may render any region of it. Counted by reference. */
#pragma once

#include "filter/alpha.h"

typedef struct ChiaroEffect ChiaroEffect;

/* The format of the filter's pixels, for an input in `source`, which may be NULL. */
const Babl *chiaro_effect_choose_format (const ChiaroSettings *settings, const Babl *source);

/* `surface` was made to lie on `alpha`. With no `alpha` it is approximate, and the input's is read
 * as it is rendered. */
ChiaroEffect *chiaro_effect_new (ChiaroSurface *surface,
                                 gboolean       is_approximate,
                                 ChiaroAlpha   *alpha,
                                 const Babl    *format);
void          chiaro_effect_unref (ChiaroEffect *effect);

typedef struct
{
  GeglBuffer   *input, *output;
  int           x, y; /* of the alpha's corner */
  GeglRectangle region;
} ChiaroEffectJob;

/* Writes every pixel of the region, on GEGL's threads. */
void chiaro_effect_render (const ChiaroEffect *effect, const ChiaroEffectJob *job);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroEffect, chiaro_effect_unref)
