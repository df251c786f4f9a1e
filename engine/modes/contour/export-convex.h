/* Convex polygons, each a GArray of ChiaroPoint with a positive area. */
#pragma once

#include "export/probe.h"
#include "geometry/geos.h"

GArray *chiaro_convex_from_box (ChiaroBox box);

/* A new piece: the part on the side of `origin` that `inward` points to. NULL if there is none. */
GArray *chiaro_convex_cut (const GArray *piece, ChiaroPoint origin, ChiaroPoint inward);

/* The pieces of a facet that lie in `box`, and under no later facet. */
GPtrArray *chiaro_facet_list_visible_parts (const ChiaroProbe *probe, int facet, ChiaroBox box);

/* `geos` keeps the result. */
GEOSGeometry *chiaro_geos_make_convex (ChiaroGeos *geos, const GArray *piece);
