/* Compares a layer's pixels with what it showed before. */
#pragma once

#include "chiaro-edit.h"

/* Whether the layer could be the surface under `matrix`, only resampled or converted. */
gboolean
chiaro_layer_looks_like (const ChiaroHostLayer *layer, ChiaroSurface *surface, ChiaroMatrix matrix);

/* These find how the layer was cropped, scaled or rotated, as chiaro_register() does. Before, it
 * showed the surface within `extent`; or it was the origin of a record with that placement. */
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
