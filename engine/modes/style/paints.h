/* What a fill or an outline is painted with. */
#pragma once

#include "modes/style/style.h"

/* An object of the paint mode that fills `box`, and a little more, with the effect's gradient.
 * `letters` is the source's outline, which lies `margin` px within the box. */
ChiaroObject *chiaro_effect_make_gradient (const ChiaroEffect *effect,
                                           const ChiaroObject *parent,
                                           ChiaroBox           box,
                                           const ChiaroRings  *letters,
                                           double              margin,
                                           GError            **error);

/* The effect's pattern over the same, with a tile's corner at `origin`. */
ChiaroSurface *
chiaro_effect_make_pattern (const ChiaroEffect *effect, ChiaroBox box, ChiaroPoint origin);

/* From a bevel's shade through nothing, on level ground, to its highlight. */
ChiaroRamp *chiaro_effect_make_light_ramp (const ChiaroEffect *effect);

/* The effect's gradient, or its color as one. */
ChiaroRamp *chiaro_effect_make_ramp (const ChiaroEffect *effect);
