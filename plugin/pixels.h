/* Moving a layer's pixels to and from GIMP. */
#pragma once

#include <libgimp/gimp.h>

#include "geometry/matrix.h"

/* For before a whole layer passes through GEGL. */
void chiaro_pixels_limit_cache (void);

/* Renders `extent` of a surface into a blank buffer of that size. Reports to GIMP's progress bar,
 * from `progress` up to 1. Returns a digest of the pixels. */
char *chiaro_pixels_write (GeglBuffer    *buffer,
                           ChiaroRect     extent,
                           ChiaroSurface *surface,
                           double         progress,
                           GError       **error);

/* The same digest, of the pixels that a drawable has now. */
char *chiaro_pixels_digest (GimpDrawable *drawable);

/* The one that it had before `turn`, which only flips or makes quarter turns about the origin. */
char *chiaro_pixels_digest_unturned (GimpDrawable *drawable, ChiaroMatrix turn);
