/* The details of a mask that get no outline. */
#pragma once

#include "geometry/rings.h"

/* Drops the specks that have broken off a sharp tip or notch of a ChiaroLoop, which restores that
 * corner itself. Returns whether any was solid, and so may have been meant as a dot. */
gboolean chiaro_specks_drop_fragments (ChiaroRings      *specks,
                                       const GPtrArray  *loops,
                                       const ChiaroMask *mask,
                                       int               full);

/* Whether the mask has a dot or a hairline that stays under half of `full` coverage, and so gets no
 * outline. */
gboolean chiaro_mask_has_faint_details (const ChiaroMask *mask, int full);
