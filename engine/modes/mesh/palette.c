#include "modes/mesh/palette.h"

#define N_STEPS 64

/* A ramp whose lightness varies by less than this is used whole. Chosen. */
#define EVEN 0.1

ChiaroColor
chiaro_palette_get (const ChiaroPalette *palette, double light)
{
  return chiaro_ramp_filter_get_color (
      palette->filter, palette->darkest + (palette->lightest - palette->darkest) * light);
}

ChiaroPalette
chiaro_palette_new (const ChiaroRamp *ramp, ChiaroBlendSpace space)
{
  ChiaroPalette whole = { chiaro_ramp_filter_new (ramp, space), 0, 1 }, part = whole;
  double        least = INFINITY, most = -INFINITY;

  for (int i = 0; i <= N_STEPS; i++)
    {
      ChiaroColor color = chiaro_palette_get (&whole, (double) i / N_STEPS);

      /* Seen over white, so that a fade thins out toward the light. */
      double lightness = 1 - color.a * (1 - 0.3 * color.r - 0.6 * color.g - 0.1 * color.b);

      if (lightness < least)
        part.darkest = (double) i / N_STEPS;
      if (lightness > most)
        part.lightest = (double) i / N_STEPS;
      least = MIN (least, lightness);
      most = MAX (most, lightness);
    }

  return most - least < EVEN ? whole : part;
}

void
chiaro_palette_clear (ChiaroPalette *palette)
{
  g_clear_pointer (&palette->filter, chiaro_ramp_filter_free);
}
