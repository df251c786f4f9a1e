/* Moving a layer's pixels to GIMP. */
#pragma once

#include <libgimp/gimp.h>

#include "chiaro-edit.h"

/* There is one pipe to GIMP. Threads that use it at the same time take turns under this lock. */
void chiaro_pixels_lock (void);
void chiaro_pixels_unlock (void);

/* Renders `extent` of a surface into a blank buffer of that size. Reports to GIMP's progress bar,
 * from `progress` up to 1. Returns a digest of the pixels. */
char *chiaro_pixels_write (GeglBuffer    *buffer,
                           ChiaroRect     extent,
                           ChiaroSurface *surface,
                           double         progress,
                           GError       **error);
