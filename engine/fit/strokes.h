/* From knots to the strokes of a shape, and back. */
#pragma once

#include "edit/strand.h"
#include "edit/transform.h"
#include "fit/grid.h"
#include "fit/knots.h"

/* Adds the two-sided strokes that are not borrowed; or with CHIARO_KNOT_OUTLINE, the outlines,
 * which get the colors of their right. */
void chiaro_shape_add_knots (ChiaroShape *shape, const GArray *knots, ChiaroGrid grid, guint kind);

/* Appends a stroke of at least two anchors, which all get `flags`. One without a color gets black.
 */
void
chiaro_knots_add_strand (GArray *knots, const ChiaroStrand *strand, ChiaroGrid grid, guint flags);

/* Rounds its coordinates, so that a scene's file holds them in few letters. */
void chiaro_shape_round (ChiaroShape *shape);
