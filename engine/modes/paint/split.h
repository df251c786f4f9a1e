/* Adds a row and a column to a grid of patches. Geometries here are complete. */
#pragma once

#include "modes/paint/geometry.h"

/* A place in a patch. No column is added where `u` is 0 or 1, and no row where `v` is. */
typedef struct
{
  int    row, column;
  double u, v;
} ChiaroPaintSplit;

/* For a click at `p` in the scene, which is on a line if that is within `reach`. FALSE if nothing
 * can be added there: beside the mesh, on a node, or at the limit of rows. */
gboolean chiaro_paint_geometry_find_split (const ChiaroPaintGeometry *geometry,
                                           ChiaroPoint                p,
                                           double                     reach,
                                           ChiaroPaintSplit          *split);

/* `object` has the settings and the gradient. Returns the number of the new point at the place. */
int chiaro_paint_geometry_split (ChiaroPaintGeometry *geometry,
                                 const ChiaroObject  *object,
                                 ChiaroPaintSplit     split);
