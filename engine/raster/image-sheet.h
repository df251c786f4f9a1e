/* A picture as a sheet. */
#pragma once

#include "raster/surface.h"

/* Adds a sheet that shows `image`, with its corner at (x, y). */
void chiaro_surface_add_image (ChiaroSurface *surface, ChiaroImage *image, int x, int y);

/* In bytes: what it takes to resample the picture, if the sheet shows one and must. */
double chiaro_image_sheet_estimate (const ChiaroSheet *sheet, ChiaroMatrix transform);

/* Gives a sheet two facets that cover `box`, whose values are their positions from its corner. */
void chiaro_sheet_cover_box (ChiaroSheet *sheet, ChiaroBox box);
