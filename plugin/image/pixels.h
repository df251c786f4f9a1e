/* Moving a layer's pixels to GIMP. */
#pragma once

#include <libgimp/gimp.h>

#include "chiaro-edit.h"

/* The part of the progress bar that solving takes. */
#define CHIARO_SOLVING_SHARE 0.2

/* Renders `extent` of a surface into a blank buffer of that size. Fills the rest of GIMP's
 * progress bar. Returns a digest of the pixels. */
char *
chiaro_pixels_write (GeglBuffer *buffer, ChiaroRect extent, ChiaroSurface *surface, GError **error);
