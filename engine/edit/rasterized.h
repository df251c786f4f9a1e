/* Text and vector layers that gave curves, and no longer do. The stored curves are sharper than the
 * pixels, and serve for as long as the two agree. */
#pragma once

#include "chiaro-edit.h"

/* In px. Chosen: above how far GIMP's rounding moves the side of a scaled or rotated layer. */
#define CHIARO_LAYER_ROUNDING 1.5

/* As chiaro_record_moved_along(), but the source layers' places and pixels count too. */
gboolean chiaro_rasterized_moved_along (const ChiaroRecord *record,
                                        ChiaroSources       sources,
                                        ChiaroMatrix        matrix,
                                        gboolean            in_doubt);

/* Adds those that no longer agree to the outlines, traced. They count as plain layers from then on.
 */
gboolean chiaro_rasterized_trace (ChiaroRecord *record, ChiaroSources sources, GError **error);
