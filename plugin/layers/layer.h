/* Turns a surface into a layer. */
#pragma once

#include <libgimp/gimp.h>

#include "chiaro.h"

/* Fails, saying so, if nothing within `box` would be seen. */
gboolean chiaro_layer_check_place (GimpImage *image, ChiaroBox box, GError **error);

/* For a surface of those bounds: all of it, so that the layer can be moved; but only the canvas of
 * a far larger one. */
ChiaroRect chiaro_layer_choose_extent (GimpImage *image, ChiaroBox box);

/* A blank layer that is not yet part of the image, or NULL if GIMP refuses. */
GimpLayer *chiaro_layer_new (GimpImage *image, ChiaroRect extent, const char *name);

/* A finished layer that is not yet part of the image. `digest` is as for
 * chiaro_pixels_write(). */
GimpLayer *chiaro_layer_render (GimpImage     *image,
                                ChiaroSurface *surface,
                                const char    *name,
                                char         **digest,
                                GError       **error);

/* The first of `wanted` in the Layers dock's order, or NULL. */
GimpLayer *chiaro_layer_find_topmost (GimpImage *image, const GPtrArray *wanted);

/* Puts `layer` just above the topmost of the layers in `below`, or on top if there are none.
 * Deletes it on failure. */
gboolean
chiaro_layer_insert (GimpImage *image, GimpLayer *layer, const GPtrArray *below, GError **error);
