/* From a sketch to strokes, for the modes' edit classes. */
#pragma once

#include "edit/editing.h"
#include "edit/strand.h"

/* Its anchors are selected, and have no values. */
ChiaroStrand *chiaro_sketch_to_strand (const ChiaroSketch *sketch);

/* The same for the outline of the line that a pencil leaves, as a shape. It is just the stroke
 * unless that is open and has a width. */
ChiaroShape *chiaro_sketch_to_shape (const ChiaroSketch *sketch);

/* The line's left or right edge, with a `side` of -1 or 1. */
ChiaroSketch *chiaro_sketch_new_edge (const ChiaroSketch *sketch, int side);

/* Adds a shape of that one strand, which it takes over. Its rule is even-odd, as a path's is. */
void chiaro_object_add_strand (ChiaroObject *object, ChiaroStrand *strand);

/* For ChiaroEditClass, where all strokes belong in one object. */
gboolean chiaro_gather_always (const ChiaroObject *object, const ChiaroSketch *sketch);
