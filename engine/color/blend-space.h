/* The coordinates in which colors mix. */
#pragma once

#include "base/lanes.h"

/* Leaves out alpha. */
void chiaro_blend_space_enter (ChiaroBlendSpace space, ChiaroColor color, float coordinates[3]);

/* Turns `n` pixels, `n_channels` floats apart, from coordinates to RGB in place. The result is
 * linear sRGB, except for the perceptual space, which stays non-linear. */
void chiaro_blend_space_leave (ChiaroBlendSpace space, float *pixels, int n_channels, int n);

/* The same from Oklab, for pixels that are premultiplied and stay so. */
void chiaro_oklab_leave_premultiplied (ChiaroLanes *pixels, int n);

/* The other way, for one pixel. */
void chiaro_blend_space_enter_rgb (ChiaroBlendSpace space, float pixel[3]);

/* The color of premultiplied coordinates, with alpha last. */
ChiaroColor chiaro_blend_space_get_color (ChiaroBlendSpace space, const float premultiplied[4]);

/* The color `share` of the way from `a` to `b`, premultiplied as nodes mix. */
ChiaroColor
chiaro_blend_space_mix (ChiaroBlendSpace space, ChiaroColor a, ChiaroColor b, double share);
