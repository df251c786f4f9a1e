/* What it takes to change L* in CIE Lab; kernels.h does that. */
#pragma once

#include "base/lanes.h"

/* The columns of the matrices between a space's linear RGB and XYZ, relative to its white. */
typedef struct
{
  ChiaroLanes to_xyz[3], to_rgb[3];
} ChiaroLab;

ChiaroLab chiaro_lab_new (const Babl *space);
