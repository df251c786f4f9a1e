/* What shading curves shade. */
#pragma once

#include "modes/shading/network.h"
#include "raster/image-sheet.h"

/* A region's color over what lies below it, and by itself. */
typedef struct
{
  ChiaroColor shown, own;
} ChiaroRegionPaint;

/* Adds a flat sheet for each region that the curves enclose. `seeds` are ChiaroSeeds. A cancel
 * leaves them unfinished. */
void chiaro_surface_add_regions (ChiaroSurface       *surface,
                                 const ChiaroNetwork *network,
                                 const GArray        *seeds,
                                 GCancellable        *cancellable);
