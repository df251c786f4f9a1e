/* Finds out what was done to a layer since its record was written. */
#pragma once

#include "plugin/album.h"

typedef struct
{
  ChiaroMatrix image, layer; /* the whole image underwent the one, and then the layer the other */
  gboolean     is_painted;   /* they do not explain its pixels, and are only the likeliest */
} ChiaroFate;

/* `outlines` are the sources as they are now, as for chiaro_record_follow(). */
ChiaroFate chiaro_layer_find_fate (GimpLayer       *layer,
                                   ChiaroRecord    *record,
                                   ChiaroAlbum     *album,
                                   const GPtrArray *outlines);
