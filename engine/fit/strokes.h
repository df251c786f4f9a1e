/* From knots to the strokes of a shape, and back. */
#pragma once

#include "edit/strand.h"
#include "edit/transform.h"
#include "fit/grid.h"
#include "fit/knots.h"

/* The stroke that starts at knot `first`. One that is an outline gets the colors of its right. */
ChiaroStrand *chiaro_knots_make_strand (const GArray *knots, int first, ChiaroGrid grid);

/* Appends a stroke of at least two anchors, which all get `flags`. One without a color gets black. */
void chiaro_knots_add_strand (GArray *knots, const ChiaroStrand *strand, ChiaroGrid grid, guint flags);

/* Rounds its coordinates, so that a scene's file holds them in few letters. */
void chiaro_shape_round (ChiaroShape *shape);
