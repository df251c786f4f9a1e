/* Cuts patches into facets. */
#pragma once

#include "patch/border.h"

/* The patches are in scene space. Patch i becomes part i of the sheet and of its border. Fails when
 * canceled. */
gboolean chiaro_dice_patches (ChiaroSheet              *sheet,
                              ChiaroSheetBorder        *border,
                              const ChiaroPatch        *patches,
                              int                       n_patches,
                              const ChiaroPatchOptions *options,
                              GError                  **error);
