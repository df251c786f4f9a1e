/* The areas of flat art in a record. They are traced, and never matched anchor by anchor. */
#pragma once

#include "edit/change.h"

/* Appends copies of the `areas` to the shapes, as those of that source. */
void chiaro_shapes_add_areas (GPtrArray *shapes, const GPtrArray *areas, int source);

/* Moves the source's areas along with its outline, or replaces them by the change's. Those then
 * rise and merge as the ones did that lay there. */
void chiaro_shapes_follow_areas (GPtrArray *shapes, int source, const ChiaroChange *change);
