/* Puts light on a color, in linear light. A light of 1 leaves the color exactly as it is.
 *
 * Light multiplies all channels alike, which keeps the hue. But a dark yellow is seen as olive, so
 * yellows keep more of their red, and their shadows are amber. Above 1, the brightest channel
 * levels off below white, and what it cannot take whitens the color, as on film. */
#pragma once

#include "light/normals.h"

/* Chosen: a bright color's shadow and highlight set in this gently, or they would meet in a line.
 */
#define CHIARO_KNEE 0.15f

/* Chosen by eye: the share of excess light that whitens; and how much less a yellow's red darkens,
 * and how much more its green than that. */
#define CHIARO_WHITENING   0.3f
#define CHIARO_AMBER_RED   0.8f
#define CHIARO_AMBER_GREEN 0.5f

static inline float
chiaro_brightest (ChiaroLanes color)
{
  return chiaro_at_least (chiaro_at_least (color[0], color[1]),
                          chiaro_at_least (color[2], FLT_MIN));
}

/* From any amount of light to a share of white. */
static inline float
chiaro_roll_off (float light)
{
  return light / sqrtf (1 + light * light);
}

/* `color` is straight, and `glint` the share of white that is laid over it. Lane 3 means nothing.
 */
static inline ChiaroLanes
chiaro_relight (ChiaroLanes color, ChiaroLanes light, ChiaroLanes glint)
{
  float peak = chiaro_brightest (color), bright = chiaro_at_most (peak, 1),
        amount = chiaro_brightest (light);
  float       loss = chiaro_at_least (1 - amount, 0), gain = chiaro_at_least (amount - 1, 0);
  float       kept = 1 - loss + bright * loss * (1 - loss) * CHIARO_KNEE / (loss + CHIARO_KNEE);
  float       raised = (1 + gain) / (1 + bright * gain), excess = bright * (1 + gain - raised);
  float       yellow = chiaro_at_least (chiaro_at_most (color[0], color[1]) - color[2], 0) / peak;
  float       red = kept + CHIARO_AMBER_RED * yellow * (sqrtf (kept) - kept);
  ChiaroLanes tint = light / amount;
  ChiaroLanes lit =
      color * tint * raised *
      (ChiaroLanes) { red, red * (1 - CHIARO_AMBER_GREEN * yellow * (1 - kept)), kept, 0 };

  glint += (1 - glint) * tint *
           chiaro_roll_off (CHIARO_WHITENING * excess * excess / (excess + CHIARO_KNEE));
  return lit + chiaro_lanes_max (1 - lit, chiaro_lanes (0)) * glint;
}
