/* Tells a layer that was only resampled or converted from one that was painted on. */
#pragma once

#include <libgimp/gimp.h>

#include "chiaro.h"

/* Whether the layer could be a copy of the surface under `matrix`. */
gboolean chiaro_layer_looks_like (GimpDrawable *layer, ChiaroSurface *surface, ChiaroMatrix matrix);
