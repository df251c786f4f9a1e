/* An artwork as the contents of a file. */
#pragma once

#include "export/artwork.h"

/* From chiaro_make_label(). Either may be NULL. */
typedef struct
{
  const char *layer;
  const char *paths;
} ChiaroLabels;

/* SVG cannot hold panels of triangles. */
GString *chiaro_artwork_to_svg (const ChiaroArtwork *artwork, ChiaroLabels labels);
GString *chiaro_artwork_to_pdf (const ChiaroArtwork *artwork, ChiaroLabels labels);

/* These append an attribute of an SVG element. The color is the pass's, without its alpha. */
void chiaro_svg_add_number (GString *out, const char *name, double value, int decimals);
void chiaro_svg_add_color (GString *out, const char *name, ChiaroLanes color, ChiaroPass pass);
