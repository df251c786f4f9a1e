/* Open strokes, which an outward gradient takes as lines. */
#pragma once

#include "geometry/flatten.h"

/* In px: a line is a polygon this wide. Derived: too thin to see, and well above the distance at
 * which points are welded. */
#define CHIARO_LINE_WIDTH (8 * 0x1p-10)

/* A stroke that ends where it starts counts as closed. */
gboolean chiaro_shapes_have_lines (const GPtrArray *shapes);

/* Copies of the shapes, with their closed strokes only. */
GPtrArray *chiaro_shapes_drop_lines (const GPtrArray *shapes);

/* The union of `polygons` and the lines of `shapes`, as chiaro_shapes_fill() gives it. */
GPtrArray *chiaro_polygons_add_lines (const GPtrArray *polygons,
                                      const GPtrArray *shapes,
                                      ChiaroFlatness   flatness,
                                      ChiaroJoin       join,
                                      GCancellable    *cancellable,
                                      GError         **error);
