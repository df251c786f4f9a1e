/* Tells outlines that were drawn to overlap from those that were drawn to leave holes. */
#pragma once

#include "geometry/shape.h"

/* Whether the shape's closed strokes are meant for the nonzero rule, as a variable font's are. */
gboolean chiaro_shape_has_overlaps (const ChiaroShape *shape);
