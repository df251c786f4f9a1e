/* The coordinates in which colors mix. */
#pragma once

#include "base/base.h"

/* Leaves out alpha. */
void chiaro_blend_space_enter (ChiaroBlendSpace space, ChiaroColor color, float coordinates[3]);

/* Turns `n` pixels, `n_channels` floats apart, from coordinates to RGB in place. The result is
 * linear sRGB, except for the perceptual space, which stays non-linear. */
void chiaro_blend_space_leave (ChiaroBlendSpace space, float *pixels, int n_channels, int n);

/* The other way, for one pixel. */
void chiaro_blend_space_enter_rgb (ChiaroBlendSpace space, float pixel[3]);
