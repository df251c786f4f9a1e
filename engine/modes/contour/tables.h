/* The shaders of a roof, and their tables: four floats for each height of each piece, at one
 * magnification. The paint of each shader is a ChiaroHeightMapping. */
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
gpointer chiaro_tables_of_colors (gconstpointer paint, const ChiaroShaderContext *context);

/* How many slopes a pixel takes where they vary. */
#define CHIARO_SLOPE_TAPS 8

/* The mean slope for one such tap, then by how many radians it varies within a pixel, and
 * for hollows its elevation. */
ChiaroHeightTables *chiaro_tables_of_slopes (const ChiaroHeightMapping *mapping,
                                             const ChiaroShaderContext *context);

void chiaro_tables_free (ChiaroHeightTables *tables);

/* Looks up the pixels of a span. */
void chiaro_tables_shade (gconstpointer prepared, const ChiaroSpan *span, float *rgba);

/* Its sheet has one value: the height. */
extern const ChiaroShader chiaro_contour_shader;

/* For light and normals. Its sheet has the height, and the two of the uphill direction. */
extern const ChiaroShader chiaro_relief_shader;

/* What that shows where the gradient follows the light, in linear light. */
ChiaroMatcap *chiaro_relief_bake (const ChiaroHeightMapping *mapping);

/* For the mapping's lighting. A bevel's sheet is as above, and with a texture also has the two
 * values of its place. */
extern const ChiaroShader chiaro_normal_shader;
