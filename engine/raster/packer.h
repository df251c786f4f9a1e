/* Turns finished rows into the caller's pixel format. */
#pragma once

#include "base/base.h"
#include "color/fish.h"

typedef struct
{
  const Babl       *working;   /* what rows are shaded in: premultiplied float RGBA */
  const ChiaroFish *fish;      /* from its straight form, or NULL if that is already right */
  int               n_bytes;   /* in one of the caller's pixels */
  gboolean          quantizes; /* the fish gives floats, which are then rounded to 8 bits */
  gboolean          dither;
} ChiaroPacker;

/* Rows are shaded in the format's own color space, so that shaders can convert their tables once.
 * With `linear`, they are in linear light even if the format is not. */
ChiaroPacker chiaro_packer_new (const Babl *format, gboolean linear, gboolean dither);

/* For rows in non-linear sRGB, whatever the format. */
ChiaroPacker chiaro_packer_new_from_srgb (const Babl *format, gboolean dither);

/* Packs `n` pixels, the first at device position (x, y). */
void chiaro_packer_pack (const ChiaroPacker *packer,
                         const float        *rgba,
                         int                 n,
                         int                 x,
                         int                 y,
                         guint8             *out);
