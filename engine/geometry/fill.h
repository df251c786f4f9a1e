#pragma once

#include "geometry/flatten.h"

/* In px: the grid that filled polygons are snapped to. Chosen far below anything visible, and far
 * above both rounding errors and the skeleton's perturbation. */
#define CHIARO_GRID 0x1p-20

/* The area that any of `shapes` fills, each by its own rule, as a GPtrArray with a polygon for
 * each connected piece. With `tidy`, the outline may move by CHIARO_SPECK_REACH; see tidy.h. */
GPtrArray *chiaro_shapes_fill (const GPtrArray *shapes, ChiaroFlatness flatness, gboolean tidy,
                               GCancellable *cancellable, GError **error);
