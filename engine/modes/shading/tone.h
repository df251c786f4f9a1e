/* What shadow and light do to a color, for each ChiaroApply. */
#pragma once

#include "color/fish.h"
#include "color/kernels.h"

#define CHIARO_TONE_STEPS 256

/* The most colors that are changed at once. */
#define CHIARO_TONE_BATCH 128

typedef struct
{
  ChiaroApply       apply;
  ChiaroBlendSpace  space;
  ChiaroLab         lab;
  const ChiaroFish *enter,
      *leave; /* between non-linear sRGB and what lightness and color work in */
  ChiaroLanes factors[CHIARO_TONE_STEPS + 2]; /* that each depth of shadow multiplies by */
} ChiaroTone;

/* What falls on a color. */
typedef struct
{
  ChiaroLanes light; /* its color times its height, and then that height */
  float       shadow;
} ChiaroLighting;

/* In which the field has its colors. */
static inline ChiaroBlendSpace
chiaro_tone_get_space (const ChiaroSettings *settings)
{
  return settings->shading.apply > CHIARO_APPLY_COLOR ? CHIARO_BLEND_PERCEPTUAL
                                                      : settings->blend_space;
}

/* The height that the field gets where a curve has these values. */
static inline double
chiaro_tone_weigh (ChiaroApply apply, double height, ChiaroColor color)
{
  if (apply == CHIARO_APPLY_COLOR)
    return fabs (height) * color.a;

  return apply == CHIARO_APPLY_LIGHTNESS || height < 0 ? height : height * color.a;
}

static inline float
chiaro_luma (ChiaroLanes color)
{
  return 0.3f * color[0] + 0.59f * color[1] + 0.11f * color[2];
}

/* `gamut` is the babl space within which lightness is changed. */
void chiaro_tone_init (ChiaroTone      *tone,
                       ChiaroApply      apply,
                       ChiaroBlendSpace space,
                       ChiaroColor      ambient,
                       const Babl      *gamut);

/* The colors are straight, non-linear sRGB. Their alpha is lost. */
void chiaro_tone_apply (const ChiaroTone     *tone,
                        const ChiaroLighting *lightings,
                        int                   n,
                        ChiaroLanes          *colors);

/* Where there is no color to change: one to lay over others, premultiplied. */
ChiaroLanes chiaro_tone_overlay (const ChiaroTone *tone, ChiaroLighting lighting);
