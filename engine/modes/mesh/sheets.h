#pragma once

#include "modes/mesh/layout.h"
#include "modes/mesh/net.h"
#include "raster/surface.h"

/* The sheets that show one mesh as it now stands. */
ChiaroSurface *
chiaro_mesh_draw (const ChiaroPlan *plan, const ChiaroNet *net, const ChiaroLayout *layout);

/* A facet's group is a triangle of the net, and its two values are its position from `origin`. */
extern const ChiaroShader chiaro_mesh_shader;

/* The paint is counted by reference, as an atomic rc box. */
gpointer chiaro_mesh_paint_new (const ChiaroPlan *plan, const ChiaroNet *net, ChiaroPoint origin);
