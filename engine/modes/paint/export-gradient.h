/* The paint server for a linear or round gradient. Its stops are the artwork's only ones, and run
 * from 0 to 1. */
#pragma once

#include "export/pdf-shadings.h"

/* Of a gradient's points, radii and transform. */
#define CHIARO_GRADIENT_DECIMALS 6

typedef struct
{
  ChiaroPaintServer server;

  gboolean     is_round;
  ChiaroMatrix transform; /* to scene space; it keeps areas */
  ChiaroPoint  points[2]; /* at the positions 0 and 1 */
  double       radii[2];
  ChiaroSpread spread;
  gboolean     extends[2];
  double       low, high; /* no other positions can show */
} ChiaroGradientServer;

static inline const ChiaroGradientServer *
chiaro_artwork_get_gradient (const ChiaroArtwork *artwork)
{
  return (const ChiaroGradientServer *) artwork->server;
}

/* As in ChiaroPaintServer. For SVG, a round gradient must have one circle inside the other. */
void chiaro_gradient_server_append_svg (GString             *out,
                                        const ChiaroArtwork *artwork,
                                        const char          *id,
                                        ChiaroPass           pass);
void chiaro_gradient_server_append_pdf (ChiaroPdf           *pdf,
                                        const ChiaroArtwork *artwork,
                                        ChiaroPass           pass,
                                        GString             *out,
                                        GString             *shadings);
