/* Traces the outline of pixels. The shape keeps their alpha as its matte. */
#pragma once

#include <libgimp/gimp.h>

#include "chiaro.h"

/* Of the layer's alpha, times its mask if that is on. The shape is empty if the layer is. With
 * `skips_backdrop`, it is also empty for a layer that covers the canvas evenly. */
ChiaroShape *chiaro_layer_trace (GimpLayer *layer, gboolean skips_backdrop, GError **error);

/* Something must be selected. */
ChiaroShape *chiaro_selection_trace (GimpImage *image, GError **error);
