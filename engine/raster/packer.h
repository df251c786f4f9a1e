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

/* For rows in `space`, which is NULL for sRGB; with `linear`, in linear light. */
ChiaroPacker
chiaro_packer_new (const Babl *format, const Babl *space, gboolean linear, gboolean dither);

/* Packs `n` pixels, the first at device position (x, y). */
void chiaro_packer_pack (const ChiaroPacker *packer,
                         const float        *rgba,
                         int                 n,
                         int                 x,
                         int                 y,
                         guint8             *out);
