/* Brings the work done on a shape over to a changed version of its source. */
#pragma once

#include "edit/change.h"
#include "scene/object.h"

/* Notes in each node that it comes from the anchor of its own number. */
void chiaro_shape_set_origins (ChiaroShape *shape);

/* Whether they have the same strokes, anchors and handles, but for an XCF file's rounding. */
gboolean chiaro_shapes_coincide (const ChiaroShape *a, const ChiaroShape *b);

/* A shape's `source` is 1 + its place in `changes`. Where both it and its source were changed at
 * one place, the source's geometry wins. */
void chiaro_scene_merge (ChiaroScene *scene, const ChiaroChange *changes, guint n_changes);

/* Moves a point along with the smallest stroke that was round it. */
void chiaro_carriers_move (const ChiaroCarriers *carriers, ChiaroPoint *point);
