/* What shading curves shade. */
#pragma once

#include "raster/image-sheet.h"
#include "shading/network.h"

/* Adds a flat sheet for each region that the curves enclose. `seeds` are ChiaroSeeds. */
void chiaro_surface_add_regions (ChiaroSurface       *surface,
                                 const ChiaroNetwork *network,
                                 const GArray        *seeds);
