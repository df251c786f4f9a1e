/* An artwork as the contents of a file. */
#pragma once

#include "export/artwork.h"

/* UTF-8 without control characters. Either may be NULL. */
typedef struct
{
  const char *layer;
  const char *paths;
} ChiaroLabels;

/* Only for panels with gradients. */
GString *chiaro_artwork_to_svg (const ChiaroArtwork *artwork, ChiaroLabels labels);
GString *chiaro_artwork_to_pdf (const ChiaroArtwork *artwork, ChiaroLabels labels);
