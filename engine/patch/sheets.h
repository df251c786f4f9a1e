/* Each function adds one sheet. Parts that share a side, point for point, leave no seam. Where
 * parts overlap the later one replaces the earlier, and where a patch folds the greater v wins, and
 * then the greater u. That is PDF's rule within a mesh; see `strata` for parts of several.
 */
#pragma once

#include "patch/patch.h"

/* These fail on a point or a tint that is out of range, or on too many parts, and then leave the
 * surface as it was. Parts that cover nothing are no error: the sheet's outline is then empty. */
gboolean chiaro_surface_add_triangles (ChiaroSurface            *surface,
                                       const ChiaroGouraud      *triangles,
                                       int                       n_triangles,
                                       const ChiaroPatchOptions *options,
                                       GError                  **error);
gboolean chiaro_surface_add_patches (ChiaroSurface            *surface,
                                     const ChiaroPatch        *patches,
                                     int                       n_patches,
                                     const ChiaroPatchOptions *options,
                                     GError                  **error);
gboolean chiaro_surface_add_patch_grid (ChiaroSurface            *surface,
                                        const ChiaroPatchGrid    *grid,
                                        const ChiaroPatchOptions *options,
                                        GError                  **error);
