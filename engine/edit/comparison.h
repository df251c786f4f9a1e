/* Tells a layer that was only resampled or converted from one that was painted on. */
#pragma once

#include "chiaro-edit.h"

/* Whether the layer could be a copy of the surface under `matrix`. */
gboolean
chiaro_layer_looks_like (const ChiaroHostLayer *layer, ChiaroSurface *surface, ChiaroMatrix matrix);
