#pragma once

#include "modes/mesh/layout.h"
#include "modes/mesh/net.h"
#include "raster/surface.h"

/* The sheets that show one mesh as it now stands. */
ChiaroSurface *
chiaro_mesh_draw (const ChiaroPlan *plan, const ChiaroNet *net, const ChiaroLayout *layout);
