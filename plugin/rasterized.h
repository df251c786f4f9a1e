/* Sources that were text, until GIMP scaled or turned them. Their stored outlines are sharper than
 * their pixels, and serve for as long as the two agree. */
#pragma once

#include <libgimp/gimp.h>

#include "edit/record.h"

/* Notes where the text layers lie. */
void chiaro_rasterized_take_note (GimpImage *image, ChiaroRecord *record);

/* Whether one of them has undergone `matrix` since. */
gboolean
chiaro_rasterized_moved_along (GimpImage *image, ChiaroRecord *record, ChiaroMatrix matrix);

/* Adds those that no longer agree to `outlines`, traced. They count as plain layers from then on.
 */
void chiaro_rasterized_trace (GimpImage *image, ChiaroRecord *record, GPtrArray *outlines);
