/* A shadow of depth d multiplies each non-linear component by (1 - d) to a power. The powers
 * average 1, and are lowest where the ambient color is brightest. So the depth alone says how dark
 * a shadow is, and the ambient color only tints it. Light screens.
 *
 * A color that is only darkened looks grayer, and a yellow looks olive. So to keep its hue as the
 * eye has it, a color also gains saturation with depth, and a yellow turns toward orange. In light
 * it grows brighter first, and pales more slowly.
 */
#include "modes/shading/tone.h"

#include "color/blend-space.h"

/* For each unit of depth: the gain in saturation, and the share of its chroma by which a yellow
 * loses green. Chosen by eye, on skins, fruit and pure primaries. */
#define RICHNESS 1.6f
#define WARMING  0.8f

/* How much less of the ambient tint a color takes than a gray, and the saturation from which on
 * that holds in full. Chosen by eye. */
#define PURITY 0.6f
#define PALE   0.4f

/* As a share of its chroma: a color whose green is this much above its red is no yellow. Chosen. */
#define GREENEST 0.3f

/* Chosen: it keeps quotients steady near black and white. */
#define STEADY 0.02f

void
chiaro_tone_init (ChiaroTone      *tone,
                  ChiaroApply      apply,
                  ChiaroBlendSpace space,
                  ChiaroColor      ambient,
                  const Babl      *gamut)
{
  ChiaroLanes tint =
      chiaro_lanes_clamp ((ChiaroLanes) { (float) ambient.r, (float) ambient.g, (float) ambient.b },
                          chiaro_lanes (0), chiaro_lanes (1));
  ChiaroLanes powers = 1 + ((1 + STEADY - tint) / chiaro_luma (1 + STEADY - tint) - 1) *
                               (float) CLAMP (ambient.a, 0, 1);
  const Babl *plain = babl_format ("R'G'B'A float");
  const Babl *mixed = apply == CHIARO_APPLY_LIGHTNESS ? babl_format_with_space ("RGBA float", gamut)
                      : space == CHIARO_BLEND_PERCEPTUAL ? plain
                                                         : babl_format ("RGBA float");

  *tone = (ChiaroTone) { apply, space, .lab = chiaro_lab_new (gamut),
                         .enter = chiaro_fish (plain, mixed), .leave = chiaro_fish (mixed, plain) };
  for (int i = 0; i < CHIARO_TONE_STEPS; i++)
    for (int c = 0; c < 3; c++)
      tone->factors[i][c] = powf (1 - (float) i / CHIARO_TONE_STEPS, powers[c]);
}

static inline ChiaroLanes
find_factors (const ChiaroTone *tone, float depth)
{
  float              place = MIN (depth, 1) * CHIARO_TONE_STEPS;
  const ChiaroLanes *entry = tone->factors + (int) place;

  return entry[0] + (entry[1] - entry[0]) * (place - (float) (int) place);
}

static inline float
greatest (ChiaroLanes color)
{
  return MAX (MAX (color[0], color[1]), MAX (color[2], 0));
}

static inline float
least (ChiaroLanes color)
{
  return MAX (MIN (color[0], MIN (color[1], color[2])), 0);
}

/* The share of the way to white that screening goes. Squared, light shows about as much as shadow.
 */
static inline float
find_opacity (float height)
{
  return height < 1 ? height * (2 - height) : 1;
}

static inline ChiaroLanes
deepen (const ChiaroTone *tone, ChiaroLanes color, float depth)
{
  float       top = greatest (color), chroma = top - least (color);
  float       yellow = MAX (MIN (color[0], color[1]) - color[2], 0) / (chroma + STEADY);
  ChiaroLanes factors = find_factors (tone, depth);

  yellow = MIN (yellow, 1) * CLAMP (1 - (color[1] - color[0]) / (GREENEST * chroma + STEADY), 0, 1);
  color[1] -= WARMING * depth * chroma * yellow * yellow * yellow;
  color /= 1 + RICHNESS * depth * (top - color) / (top + STEADY);

  return color *
         (factors + (1 - depth - factors) * (PURITY * MIN (chroma / (PALE * top + STEADY), 1)));
}

static inline ChiaroLanes
brighten (ChiaroLanes color, ChiaroLanes light)
{
  float top = greatest (color), opacity = find_opacity (light[3]);
  float gain = MAX (1 - top, 0) * opacity;

  color += gain * (chiaro_lanes_max (color, chiaro_lanes (0)) + STEADY) / (top + STEADY);

  return color + (top + gain - color) * light / light[3] * ((opacity + MIN (light[3], 1)) / 2);
}

static void
paint (const ChiaroTone *tone, const ChiaroLighting *lightings, int n, ChiaroLanes *colors)
{
  for (int i = 0; i < n; i++)
    {
      ChiaroLanes light = lightings[i].light;
      float       depth = MIN (lightings[i].shadow, 1);

      if (depth > 0)
        colors[i] = tone->apply == CHIARO_APPLY_HUE ? deepen (tone, colors[i], depth)
                                                    : colors[i] * find_factors (tone, depth);
      if (light[3] > 0)
        colors[i] =
            tone->apply == CHIARO_APPLY_HUE
                ? brighten (colors[i], light)
                : colors[i] + (1 - colors[i]) * light * (find_opacity (light[3]) / light[3]);
    }
}

void
chiaro_tone_apply (const ChiaroTone     *tone,
                   const ChiaroLighting *lightings,
                   int                   n,
                   ChiaroLanes          *colors)
{
  _Alignas (64) ChiaroLanes mixed[CHIARO_TONE_BATCH];
  float                     heights[CHIARO_TONE_BATCH];

  if (tone->apply > CHIARO_APPLY_COLOR)
    {
      paint (tone, lightings, n, colors);
      return;
    }

  for (int i = 0; i < n; i++)
    {
      colors[i][3] = 1;
      heights[i] = lightings[i].light[3] - lightings[i].shadow;
    }
  chiaro_fish_process (tone->enter, colors, mixed, n);
  if (tone->apply == CHIARO_APPLY_LIGHTNESS)
    chiaro_color_kernels ()->lighten (&tone->lab, heights, n, (float *) mixed);
  for (int i = 0; tone->apply == CHIARO_APPLY_COLOR && i < n; i++)
    {
      ChiaroLanes light = lightings[i].light;

      chiaro_blend_space_enter_rgb (tone->space, (float *) &mixed[i]);
      if (light[3] > 0)
        mixed[i] += (light / light[3] - mixed[i]) * MIN (light[3], 1);
      chiaro_blend_space_leave (tone->space, (float *) &mixed[i], 4, 1);
    }
  chiaro_fish_process (tone->leave, mixed, colors, n);
}

/* With Hard Light, the shadow's color multiplies by its factors exactly, and a pale light screens.
 * One color cannot do both, so a light and a shadow first cancel. */
ChiaroLanes
chiaro_tone_overlay (const ChiaroTone *tone, ChiaroLighting lighting)
{
  float       height = lighting.light[3] - lighting.shadow;
  ChiaroLanes color = { 0 };

  if (tone->apply == CHIARO_APPLY_LIGHTNESS)
    return height > 0 ? chiaro_lanes (MIN (height, 1))
                      : (ChiaroLanes) { 0, 0, 0, MIN (-height, 1) };

  if (height <= 0)
    {
      ChiaroLanes factors = find_factors (tone, -height);

      color = (factors - least (factors)) / 2;
      color[3] = 1 - least (factors);
      return color;
    }

  lighting.light /= lighting.light[3];
  if (tone->apply != CHIARO_APPLY_COLOR)
    return lighting.light * find_opacity (height / MAX (1 - lighting.shadow, STEADY));

  chiaro_tone_apply (tone, &lighting, 1, &color);
  color[3] = 1;
  return color * MIN (height, 1);
}
