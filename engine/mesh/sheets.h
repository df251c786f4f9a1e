#pragma once

#include "mesh/layout.h"
#include "mesh/net.h"
#include "raster/surface.h"

/* The sheets that show one mesh as it now stands. */
ChiaroSurface *
chiaro_mesh_draw (const ChiaroPlan *plan, const ChiaroNet *net, const ChiaroLayout *layout);
