/* From roofs to the sheet that shows them. */
#pragma once

#include "modes/contour/height-mapping.h"
#include "raster/surface.h"

/* Whether the sheet depends on the mapping's widths. Otherwise only its skew and output matter. */
static inline gboolean
chiaro_height_mapping_folds (const ChiaroHeightMapping *mapping)
{
  return chiaro_height_mapping_get_skew (mapping) > 1;
}

/* A surface with one sheet, which has no shader or paint. */
ChiaroSurface *chiaro_bevel_project (const ChiaroRoofs         *roofs,
                                     const ChiaroHeightMapping *mapping,
                                     GCancellable              *cancellable,
                                     GError                   **error);
