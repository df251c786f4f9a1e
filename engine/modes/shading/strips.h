#pragma once

#include "modes/shading/columns.h"
#include "raster/surface.h"

/* The sheets of one cycle's strip, without paint. A facet's group is the column that it follows. */
ChiaroSurface *chiaro_strips_new (const GArray *columns, const ChiaroWalls *walls);
