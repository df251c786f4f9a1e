/* Bends a grid of patches to the outline of some shapes. */
#pragma once

#include "modes/paint/geometry.h"

/* Gives an empty grid its points. It then covers the shapes, and has no fold. FALSE, and nothing is
 * done, where their box is the better mesh: for a rectangle, several pieces or an outline that the
 * grid cannot follow. Holes are covered too. */
gboolean chiaro_paint_geometry_fit_outline (ChiaroPaintGeometry *geometry, const GPtrArray *shapes);

/* Whether the shapes lie within the border of the geometry, which has one grid. */
gboolean chiaro_paint_geometry_covers (const ChiaroPaintGeometry *geometry,
                                       const GPtrArray           *shapes);
