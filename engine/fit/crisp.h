/* The edges of drawn or rendered art, which are as sharp as pixels can show. */
#pragma once

#include "fit/grid.h"
#include "fit/knots.h"

/* Sharp strokes along the strongest, of at most `most_knots` together. They are placed, in the
 * pixels of a grid over the picture. Each stroke's knots are in a row. */
GArray *chiaro_trace_crisp_edges (ChiaroPlacedImage picture, ChiaroGrid grid, int most_knots);
