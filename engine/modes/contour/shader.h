/* The shaders of a roof. The paint of each is a ChiaroHeightMapping. */
#pragma once

#include "modes/contour/roofs.h"
#include "raster/surface.h"

/* Its sheet has one value: the height. */
extern const ChiaroShader chiaro_contour_shader;

/* For light and normals. Its sheet has the height, and the two of the uphill direction. */
extern const ChiaroShader chiaro_relief_shader;

static inline const ChiaroShader *
chiaro_contour_choose_shader (const ChiaroContourSettings *settings)
{
  return chiaro_contour_needs_normals (settings) ? &chiaro_relief_shader : &chiaro_contour_shader;
}
