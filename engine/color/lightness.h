/* Changing L* in CIE Lab. */
#pragma once

#include "base/lanes.h"

/* The columns of the matrices between a space's linear RGB and XYZ, relative to its white. */
typedef struct
{
  ChiaroLanes to_xyz[3], to_rgb[3];
} ChiaroLab;

ChiaroLab chiaro_lab_new (const Babl *space);

/* Adds to the L* of a linear color, and leaves a* and b*. If that would leave the gamut, they
 * shrink together, which keeps the hue. The fourth lane is left alone. */
ChiaroLanes chiaro_lab_lighten (const ChiaroLab *lab, ChiaroLanes rgb, float amount);
