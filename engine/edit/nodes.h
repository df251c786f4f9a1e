/* What can be done to the nodes of any mode. What is added is selected, and curves keep their form
 * where they can.
 *
 * A stroke that is joined, broken or reversed no longer follows its source anchor by anchor. */
#pragma once

#include "edit/editing.h"
#include "edit/strand.h"

/* In px: what counts as lying on a stroke. Derived: what a mesh with a weld of 0 joins. */
#define CHIARO_ON_STROKE 0.01

/* "add-on-edge" takes a point. The others are "add-halfway", "delete", "cusp", "smooth", "join",
 * "break" and "reverse". */
extern const ChiaroAction chiaro_node_actions[];

void chiaro_object_unmark (ChiaroObject *object);

/* Adds an anchor to every stroke that runs through `p`, unless it has one there. */
void chiaro_object_add_node (ChiaroObject *object, ChiaroPoint p);

/* Joins the selected ends of open strokes that are at most `reach` apart, nearest first. */
void chiaro_object_join_ends (ChiaroObject *object, double reach);

/* Removes the shapes that have no strokes. */
void chiaro_object_drop_empty_shapes (ChiaroObject *object);

/* Takes over `strand`. */
void chiaro_shape_add_strand (ChiaroShape *shape, ChiaroStrand *strand);

void chiaro_strand_forget_origins (ChiaroStrand *strand);
