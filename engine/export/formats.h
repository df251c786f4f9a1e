/* An artwork as the contents of a file. */
#pragma once

#include "export/artwork.h"

#define CHIARO_POINTS_PER_INCH 72

typedef struct
{
  const char *layer, *paths; /* from chiaro_make_label(); either may be NULL */
  double      width, height; /* in inches; or 0, for the format's own unit to each px */
} ChiaroPage;

/* SVG cannot hold panels of triangles. */
GString *chiaro_artwork_to_svg (const ChiaroArtwork *artwork, ChiaroPage page);
GString *chiaro_artwork_to_pdf (const ChiaroArtwork *artwork, ChiaroPage page);

/* These append an attribute of an SVG element. The color is the pass's, without its alpha. */
void chiaro_svg_add_number (GString *out, const char *name, double value, int decimals);
void chiaro_svg_add_color (GString *out, const char *name, ChiaroLanes color, ChiaroPass pass);
