/* Keeps a paint on its shapes when those change. */
#pragma once

#include "scene/object.h"

/* Moves the paint as its shapes are about to be moved. */
void chiaro_paint_transform (ChiaroObject *object, ChiaroMatrix matrix);

/* After the shapes have been brought up to date with their sources. */
void chiaro_paint_follow (ChiaroObject         *object,
                          const GPtrArray      *old_shapes,
                          const ChiaroCarriers *carriers);
