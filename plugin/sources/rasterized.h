/* Text and vector layers that gave curves, and no longer do. The stored curves are sharper than the
 * pixels, and serve for as long as the two agree. */
#pragma once

#include <libgimp/gimp.h>

#include "edit/record.h"

/* Each notes where layers lie whose outlines have just been read, and what they show. */
void chiaro_rasterized_take_note (ChiaroOrigin *origin, GimpLayer *layer, ChiaroMatrix placement);
void chiaro_rasterized_take_notes (GimpImage *image, ChiaroRecord *record);

/* As chiaro_record_moved_along(), but the source layers' places and pixels count too. */
gboolean chiaro_rasterized_moved_along (GimpImage       *image,
                                        ChiaroRecord    *record,
                                        const GPtrArray *outlines,
                                        ChiaroMatrix     matrix,
                                        gboolean         in_doubt);

/* Adds those that no longer agree to `outlines`, traced. They count as plain layers from then on.
 */
gboolean chiaro_rasterized_trace (GimpImage    *image,
                                  ChiaroRecord *record,
                                  GPtrArray    *outlines,
                                  GError      **error);
