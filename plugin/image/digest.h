/* Digests of a layer's pixels, which tell whether it was painted on. */
#pragma once

#include <libgimp/gimp.h>

#include "chiaro-edit.h"

/* Those of whole tiles add up to the layer's. `pixels` is the first of `block`. */
guint64
      chiaro_digest_block (const guint8 *pixels, gsize stride, gsize n_bytes, GeglRectangle block);
char *chiaro_digest_to_string (guint64 digest);

/* Of the pixels that a drawable has now. */
char *chiaro_pixels_digest (GimpDrawable *drawable);

/* The one that it had before `turn`, which only flips or makes quarter turns about the origin. */
char *chiaro_pixels_digest_unturned (GimpDrawable *drawable, ChiaroMatrix turn);
