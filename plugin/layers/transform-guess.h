/* Finds out what was done to a layer since its record was written. */
#pragma once

#include "plugin/sources/image-cache.h"

typedef struct
{
  ChiaroMatrix image, layer; /* the whole image underwent the one, and then the layer the other */
  gboolean     is_painted;   /* they do not explain its pixels, and are only the likeliest */
} ChiaroTransformGuess;

/* `outlines` are the sources as they are now, as for chiaro_record_follow(). */
ChiaroTransformGuess chiaro_layer_guess_transform (GimpLayer        *layer,
                                                   ChiaroRecord     *record,
                                                   ChiaroImageCache *cache,
                                                   const GPtrArray  *outlines);
