/* The edges of drawn or rendered art, which are as sharp as pixels can show. */
#pragma once

#include "fit/grid.h"
#include "fit/knots.h"

/* Sharp strokes along them, the strongest first, and each one's knots in a row. They are placed, in
 * the pixels of a grid over the picture. There are none unless a good part of its edges are crisp.
 */
GArray *
chiaro_trace_crisp_edges (ChiaroPlacedImage picture, ChiaroGrid grid, gboolean skips_outline);
