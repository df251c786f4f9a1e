/* Turns a surface into a layer. */
#pragma once

#include <libgimp/gimp.h>

#include "chiaro.h"

/* Fails, saying so, if nothing within `box` would be seen. */
gboolean chiaro_layer_check_place (GimpImage *image, ChiaroBox box, GError **error);

/* A finished layer that is not yet part of the image. Reports to GIMP's progress bar, from
 * `progress` up to 1. */
GimpLayer *chiaro_layer_render (GimpImage     *image,
                                ChiaroSurface *surface,
                                const char    *name,
                                double         progress,
                                GError       **error);

/* Puts `layer` just above the topmost of the layers in `below`, or on top if there are none, as
 * one step of undo. Deletes it on failure. */
gboolean
chiaro_layer_insert (GimpImage *image, GimpLayer *layer, const GPtrArray *below, GError **error);
