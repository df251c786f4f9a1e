/* Finds from a layer's pixels how it was cropped, scaled or rotated. */
#pragma once

#include "chiaro-edit.h"

/* Each is as chiaro_register(). Before, the layer showed the surface within `extent`; or it was the
 * origin of a record with that placement. */
gboolean chiaro_layer_align_with_surface (const ChiaroHostLayer *layer,
                                          ChiaroSurface         *surface,
                                          ChiaroRect             extent,
                                          const GArray          *guesses,
                                          ChiaroMatrix          *matrix);
gboolean chiaro_layer_align_with_origin (const ChiaroHostLayer *layer,
                                         const ChiaroOrigin    *origin,
                                         ChiaroMatrix           placement,
                                         const GArray          *guesses,
                                         ChiaroMatrix          *matrix);
