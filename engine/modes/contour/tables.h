/* Four floats for each height of each piece, at one magnification. */
#pragma once

#include "color/kernels.h"
#include "modes/contour/height-mapping.h"
#include "raster/surface.h"

typedef struct
{
  const ChiaroColorKernels *kernels;
  float                     footprint; /* the range of heights in a pixel, for each tap */
  int                       n_pieces;
  ChiaroColorTable         *pieces; /* by height */
} ChiaroHeightTables;

/* The mean color of a pixel, in the context's format. Maps are raw numbers, whatever the format. */
ChiaroHeightTables *chiaro_tables_of_colors (const ChiaroHeightMapping *mapping,
                                             const ChiaroShaderContext *context);

/* How many slopes a pixel takes where they vary. */
#define CHIARO_SLOPE_TAPS 8

/* The mean slope for one such tap, and then by how many radians it varies within a pixel. */
ChiaroHeightTables *chiaro_tables_of_slopes (const ChiaroHeightMapping *mapping,
                                             const ChiaroShaderContext *context);

void chiaro_tables_free (ChiaroHeightTables *tables);

/* Looks up `n` pixels of a span, from its pixel `first` on. */
void chiaro_tables_look_up (const ChiaroHeightTables *tables,
                            const ChiaroSpan         *span,
                            int                       first,
                            int                       n,
                            float                    *rgba);
