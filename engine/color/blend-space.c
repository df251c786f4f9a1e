/* Oklab is computed here, with Björn Ottosson's matrices, because babl 0.1.114 gives wrong values
 * for it. */
#include "color/blend-space.h"

#include "color/fish.h"

static const float RGB_TO_CONES[3][3] = { { 0.4122214708f, 0.5363325363f, 0.0514459929f },
                                          { 0.2119034982f, 0.6806995451f, 0.1073969566f },
                                          { 0.0883024619f, 0.2817188376f, 0.6299787005f } };

static const float ROOTS_TO_LAB[3][3] = { { 0.2104542553f, 0.7936177850f, -0.0040720468f },
                                          { 1.9779984951f, -2.4285922050f, 0.4505937099f },
                                          { 0.0259040371f, 0.7827717662f, -0.8086757660f } };

static const float LAB_TO_ROOTS[3][3] = { { 1, 0.3963377774f, 0.2158037573f },
                                          { 1, -0.1055613458f, -0.0638541728f },
                                          { 1, -0.0894841775f, -1.2914855480f } };

static const float CONES_TO_RGB[3][3] = { { 4.0767416621f, -3.3077115913f, 0.2309699292f },
                                          { -1.2684380046f, 2.6097574011f, -0.3413193965f },
                                          { -0.0041960863f, -0.7034186147f, 1.7076147010f } };

static inline void
multiply (const float matrix[3][3], float v[3])
{
  float x = v[0], y = v[1], z = v[2];

  for (int i = 0; i < 3; i++)
    v[i] = matrix[i][0] * x + matrix[i][1] * y + matrix[i][2] * z;
}

void
chiaro_blend_space_enter (ChiaroBlendSpace space, ChiaroColor color, float coordinates[3])
{
  chiaro_fish_process (
      chiaro_fish (babl_format ("R'G'B' double"),
                   babl_format (space == CHIARO_BLEND_PERCEPTUAL ? "R'G'B' float" : "RGB float")),
      &color, coordinates, 1);
  chiaro_blend_space_enter_rgb (space, coordinates);
}

void
chiaro_blend_space_enter_rgb (ChiaroBlendSpace space, float pixel[3])
{
  if (space != CHIARO_BLEND_OKLAB)
    return;

  multiply (RGB_TO_CONES, pixel);
  for (int i = 0; i < 3; i++)
    pixel[i] = cbrtf (pixel[i]);
  multiply (ROOTS_TO_LAB, pixel);
}

void
chiaro_blend_space_leave (ChiaroBlendSpace space, float *pixels, int n_channels, int n)
{
  for (float *pixel = pixels; space == CHIARO_BLEND_OKLAB && n-- > 0; pixel += n_channels)
    {
      multiply (LAB_TO_ROOTS, pixel);
      for (int i = 0; i < 3; i++)
        pixel[i] *= pixel[i] * pixel[i];
      multiply (CONES_TO_RGB, pixel);
    }
}

static inline ChiaroLanes
get_column (const float matrix[3][3], int k)
{
  return (ChiaroLanes) { matrix[0][k], matrix[1][k], matrix[2][k], 0 };
}

static inline ChiaroLanes
multiply_lanes (const float matrix[3][3], ChiaroLanes v)
{
  return get_column (matrix, 0) * v[0] + get_column (matrix, 1) * v[1] +
         get_column (matrix, 2) * v[2];
}

void
chiaro_oklab_leave_premultiplied (ChiaroLanes *pixels, int n)
{
  for (int i = 0; i < n; i++)
    {
      ChiaroLanes alpha = pixels[i] * (ChiaroLanes) { 0, 0, 0, 1 };
      ChiaroLanes cones = multiply_lanes (LAB_TO_ROOTS, pixels[i]), roots = cones;

      if (alpha[3] != 1)
        roots *= alpha[3] > FLT_MIN ? 1 / alpha[3] : 0;
      pixels[i] = multiply_lanes (CONES_TO_RGB, cones * roots * roots) + alpha;
    }
}

ChiaroColor
chiaro_blend_space_get_color (ChiaroBlendSpace space, const float premultiplied[4])
{
  ChiaroColor color = { .a = CLAMP (premultiplied[3], 0, 1) };
  float       pixel[3];

  for (int i = 0; i < 3; i++)
    pixel[i] = premultiplied[3] > 0 ? premultiplied[i] / premultiplied[3] : 0;
  chiaro_blend_space_leave (space, pixel, 3, 1);
  chiaro_fish_process (
      chiaro_fish (babl_format (space == CHIARO_BLEND_PERCEPTUAL ? "R'G'B' float" : "RGB float"),
                   babl_format ("R'G'B' double")),
      pixel, &color, 1);

  return color;
}

ChiaroColor
chiaro_blend_space_mix (ChiaroBlendSpace space, ChiaroColor a, ChiaroColor b, double share)
{
  float from[4] = { 0, 0, 0, 1 }, to[4] = { 0, 0, 0, 1 }, mixed[4];

  if (share == 0 || (a.a == 0 && b.a == 0) || chiaro_color_equal (a, b))
    return a;

  chiaro_blend_space_enter (space, a, from);
  chiaro_blend_space_enter (space, b, to);
  for (int i = 0; i < 4; i++)
    mixed[i] = (float) (from[i] * a.a * (1 - share) + to[i] * b.a * share);

  return chiaro_blend_space_get_color (space, mixed);
}
