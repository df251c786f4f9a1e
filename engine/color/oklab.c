#include "color/oklab.h"

#include "color/blend-space.h"

/* Chosen: halvings of chroma's range, to get into the gamut. */
#define N_HALVINGS 12

static gboolean
is_in_gamut (ChiaroColor color)
{
  return MIN (color.r, MIN (color.g, color.b)) > -1e-3 &&
         MAX (color.r, MAX (color.g, color.b)) < 1.001;
}

ChiaroColor
chiaro_color_from_oklab (double lightness, double a, double b, double alpha)
{
  ChiaroColor color;
  double      share = 1, step = 1;

  for (int i = 0; i <= N_HALVINGS; i++)
    {
      color = chiaro_blend_space_get_color (
          CHIARO_BLEND_OKLAB,
          (float[]) { (float) lightness, (float) (a * share), (float) (b * share), 1 });
      if (i == 0 && is_in_gamut (color))
        break;
      step /= 2;
      share += is_in_gamut (color) ? step : -step;
    }

  return (ChiaroColor) { CLAMP (color.r, 0, 1), CLAMP (color.g, 0, 1), CLAMP (color.b, 0, 1),
                         alpha };
}
