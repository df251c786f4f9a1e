#pragma once

#include "geometry/flatten.h"
#include "geometry/operand.h"

/* The spacing of the grid that polygons within `box` are snapped to: a power of two, some 2^-35 of
 * the largest coordinate. Chosen: the shortest edge in the public test polygons keeps its
 * direction, and there is room below for the skeleton's jitter. */
static inline double
chiaro_grid_for (ChiaroBox box)
{
  return ldexp (1, ilogb (MAX (MAX (MAX (-box.x0, box.x1), MAX (-box.y0, box.y1)), 1)) - 34);
}

/* Applies the operands in turn to an empty area. Returns polygons as below. */
GPtrArray *chiaro_operands_fill (const ChiaroOperand *operands,
                                 guint                n_operands,
                                 GCancellable        *cancellable,
                                 GError             **error);

/* Takes over a GPtrArray of polygons, and returns all their rings. NULL gives NULL. */
ChiaroRings *chiaro_polygons_join (GPtrArray *polygons);

/* The rings of the polygons that `rings` fill by the nonzero rule, after `op` with `other` unless
 * that is NULL. */
ChiaroRings *chiaro_rings_combine (const ChiaroRings *rings,
                                   ChiaroOperator     op,
                                   const ChiaroRings *other,
                                   GCancellable      *cancellable,
                                   GError           **error);

/* The area that any of `shapes` fills, each by its own rule, as a GPtrArray with a polygon for
 * each connected piece. With `tidy`, the outline may move by CHIARO_SPECK_REACH; see tidy.h. */
GPtrArray *chiaro_shapes_fill (const GPtrArray *shapes,
                               ChiaroFlatness   flatness,
                               gboolean         tidy,
                               GCancellable    *cancellable,
                               GError         **error);
