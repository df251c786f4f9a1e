#pragma once

#include "patch/tints.h"

/* Gives each patch its bicubic polynomial. If `columns` is not 0 the patches are a grid's list, and
 * their places tell which are neighbors. With `as_inkscape`, a grid is smoothed as Inkscape does.
 */
void chiaro_tints_set_bicubic (ChiaroTints       *tints,
                               const ChiaroPatch *patches,
                               int                n_patches,
                               int                columns,
                               gboolean           as_inkscape);
