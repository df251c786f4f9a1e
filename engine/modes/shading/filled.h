/* Loops that are shaded all over, with an edge that goes from hard to soft. */
#pragma once

#include "modes/shading/network.h"
#include "raster/surface.h"

/* Adds a sheet for what the network's closed curves fill, unless that has no area. It gives what
 * the strip shader does. */
void chiaro_field_add_filled (ChiaroSurface        *field,
                              const ChiaroNetwork  *network,
                              const ChiaroCurves   *curves,
                              const ChiaroSettings *settings);
