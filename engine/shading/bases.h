/* What shading curves shade. */
#pragma once

#include "raster/surface.h"
#include "shading/network.h"

/* Adds a sheet that shows `image`, with its corner at (x, y). */
void chiaro_surface_add_image (ChiaroSurface *surface, ChiaroImage *image, int x, int y);

/* Adds a flat sheet for each region that the curves enclose. `seeds` are ChiaroSeeds. */
void chiaro_surface_add_regions (ChiaroSurface       *surface,
                                 const ChiaroNetwork *network,
                                 const GArray        *seeds);

/* Gives a sheet two facets that cover `box`, whose values are their positions from its corner. */
void chiaro_sheet_cover_box (ChiaroSheet *sheet, ChiaroBox box);
