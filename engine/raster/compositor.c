/* The blend modes that are polynomials take colors outside the gamut as they are, so that white
 * multiplies nothing away. The others are defined only from 0 to 1, and clamp. */
#include "raster/compositor.h"

/* Chosen: a few roundings of a float. Dodging and burning jump where a color is exactly 0 or 1. */
#define ROUNDING 1e-6f

static float
screen (float b, float s)
{
  return b + s - b * s;
}

static float
hard_light (float b, float s)
{
  return s <= 0.5f ? 2 * b * s : screen (b, 2 * s - 1);
}

static float
dodge (float b, float s)
{
  return b <= ROUNDING ? 0 : b >= 1 - s ? 1 : b / (1 - s);
}

static float
soft_light (float b, float s)
{
  float lifted = b <= 0.25f ? ((16 * b - 12) * b + 4) * b : sqrtf (b);

  return b + (2 * s - 1) * (s <= 0.5f ? b * (1 - b) : lifted - b);
}

static inline float
blend_channel (ChiaroBlendMode mode, float b, float s)
{
  switch (mode)
    {
    case CHIARO_BLEND_MODE_MULTIPLY:
      return b * s;
    case CHIARO_BLEND_MODE_SCREEN:
      return screen (b, s);
    case CHIARO_BLEND_MODE_OVERLAY:
      return hard_light (s, b);
    case CHIARO_BLEND_MODE_DARKEN:
      return MIN (b, s);
    case CHIARO_BLEND_MODE_LIGHTEN:
      return MAX (b, s);
    case CHIARO_BLEND_MODE_COLOR_DODGE:
      return dodge (CLAMP (b, 0, 1), CLAMP (s, 0, 1));
    case CHIARO_BLEND_MODE_COLOR_BURN:
      return 1 - dodge (1 - CLAMP (b, 0, 1), 1 - CLAMP (s, 0, 1));
    case CHIARO_BLEND_MODE_HARD_LIGHT:
      return hard_light (b, s);
    case CHIARO_BLEND_MODE_SOFT_LIGHT:
      return soft_light (CLAMP (b, 0, 1), CLAMP (s, 0, 1));
    case CHIARO_BLEND_MODE_DIFFERENCE:
      return fabsf (b - s);
    default:
      return b + s - 2 * b * s;
    }
}

static float
luminosity (ChiaroLanes c)
{
  return 0.3f * c[0] + 0.59f * c[1] + 0.11f * c[2];
}

static float
least (ChiaroLanes c)
{
  return MIN (c[0], MIN (c[1], c[2]));
}

static float
saturation (ChiaroLanes c)
{
  return -least (-c) - least (c);
}

/* A color that would leave the gamut is drawn toward its gray. */
static ChiaroLanes
set_luminosity (ChiaroLanes c, float gray)
{
  ChiaroLanes tint = c - luminosity (c);
  float       below = -least (tint), above = -least (-tint), share = 1;

  if (below > gray)
    share = gray / below;
  if (above > 1 - gray && above > 0)
    share = MIN (share, (1 - gray) / above);

  return gray + tint * share;
}

static ChiaroLanes
set_saturation (ChiaroLanes c, float wanted)
{
  return (c - least (c)) * (saturation (c) > ROUNDING ? wanted / saturation (c) : 0);
}

/* Of straight colors. The result's alpha means nothing. */
static inline ChiaroLanes
blend (ChiaroBlendMode mode, ChiaroLanes b, ChiaroLanes s)
{
  if (mode < CHIARO_BLEND_MODE_HUE)
    return (ChiaroLanes) { blend_channel (mode, b[0], s[0]), blend_channel (mode, b[1], s[1]),
                           blend_channel (mode, b[2], s[2]) };

  b = chiaro_lanes_clamp (b, chiaro_lanes (0), chiaro_lanes (1));
  s = chiaro_lanes_clamp (s, chiaro_lanes (0), chiaro_lanes (1));
  switch (mode)
    {
    case CHIARO_BLEND_MODE_HUE:
      return set_luminosity (set_saturation (s, saturation (b)), luminosity (b));
    case CHIARO_BLEND_MODE_SATURATION:
      return set_luminosity (set_saturation (b, saturation (s)), luminosity (b));
    case CHIARO_BLEND_MODE_COLOR:
      return set_luminosity (s, luminosity (b));
    default:
      return set_luminosity (b, luminosity (s));
    }
}

void
chiaro_composite (const ChiaroLayer *layer,
                  const float       *source,
                  const float       *mask,
                  int                n,
                  float             *backdrop)
{
  const ChiaroLanes *sources = (const ChiaroLanes *) source;
  ChiaroLanes       *pixels = (ChiaroLanes *) backdrop;
  ChiaroBlendMode    mode = layer->blend_mode;
  ChiaroPorterDuff   rule = layer->is_atop ? CHIARO_SOURCE_ATOP : CHIARO_SOURCE_OVER;
  float              opacity = (float) layer->opacity;

  if (mode == CHIARO_BLEND_MODE_NORMAL && rule == CHIARO_SOURCE_OVER && ! mask)
    {
      for (int x = 0; x < n; x++)
        pixels[x] = chiaro_porter_duff (CHIARO_SOURCE_OVER, sources[x] * opacity, pixels[x]);
      return;
    }

  for (int x = 0; x < n; x++)
    {
      ChiaroLanes s = sources[x] * (mask ? mask[x] * opacity : opacity), b = pixels[x];

      pixels[x] = chiaro_porter_duff (rule, s, b);

      /* Where both are, their blend takes the source's place. */
      if (mode != CHIARO_BLEND_MODE_NORMAL && s[3] * b[3] > FLT_MIN)
        {
          ChiaroLanes change = blend (mode, b / b[3], s / s[3]) * s[3] - s;

          change[3] = 0;
          pixels[x] += change * b[3];
        }
    }
}
