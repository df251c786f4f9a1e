/* All that is needed to draw the filter for one input and one set of properties. It never changes,
 * so any thread may render any region of it. */
#pragma once

#include "filter/alpha.h"
#include "scene/scene.h"

typedef struct ChiaroEffect ChiaroEffect;

/* The format of the filter's pixels, for an input in `source`, which may be NULL. */
const Babl *chiaro_effect_choose_format (const ChiaroSettings *settings, const Babl *source);

/* How many pixels the filter may draw beyond an input of this size. */
int chiaro_effect_get_margin (const ChiaroObject *scene, const GeglRectangle *input);

/* `surface` is the solved outline of `alpha`, or NULL for a distance field. With no `alpha` either,
 * that is measured from the input as it is rendered. */
ChiaroEffect *chiaro_effect_new (const ChiaroObject *scene,
                                 ChiaroSurface      *surface,
                                 ChiaroAlpha        *alpha,
                                 const Babl         *format,
                                 GError            **error);
ChiaroEffect *chiaro_effect_ref (ChiaroEffect *effect);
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
