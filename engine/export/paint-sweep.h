/* An artwork that is one linear or round gradient, in place of panels. Its stops are the artwork's
 * only ones, and run from 0 to 1. */
#pragma once

#include "export/pdf-shadings.h"

/* Of a sweep's points, radii and transform. */
#define CHIARO_SWEEP_DECIMALS 6

struct ChiaroSweep
{
  gboolean     is_round;
  ChiaroMatrix transform; /* to scene space; it keeps areas */
  ChiaroPoint  points[2]; /* at the positions 0 and 1 */
  double       radii[2];
  ChiaroSpread spread;
  gboolean     extends[2];
  double       low, high; /* no other positions can show */
};

/* Appends a gradient element. A round sweep must have one circle inside the other. */
void chiaro_sweep_append_svg (GString *out, const ChiaroArtwork *artwork, const char *id);

/* Appends the operators that paint it, and the entries for their shadings. */
void chiaro_sweep_append_pdf (ChiaroPdf           *pdf,
                              const ChiaroArtwork *artwork,
                              ChiaroPass           pass,
                              GString             *out,
                              GString             *shadings);
