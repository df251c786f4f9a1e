/* Gives a layer new pixels, and leaves all else about it as it is. */
#pragma once

#include <libgimp/gimp.h>

#include "chiaro.h"

/* Fails, saying so, if the layer's locks forbid that. */
gboolean chiaro_layer_check_locks (GimpLayer *layer, ChiaroSurface *surface, GError **error);

/* The new part of a mask is white if its edges mostly were. */
void chiaro_layer_resize (GimpLayer *layer, ChiaroRect to);

/* Takes several steps of undo, which the caller groups. Otherwise as chiaro_pixels_write(). */
char *chiaro_layer_replace (GimpLayer *layer, ChiaroSurface *surface, GError **error);
