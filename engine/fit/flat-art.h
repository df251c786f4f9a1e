#pragma once

#include "fit/outline.h"

/* A GPtrArray that owns a shape for each area of one color, in scene space. NULL unless the picture
 * is made of such areas, and they have at most `most_anchors`. */
GPtrArray *chiaro_trace_flat_art (ChiaroBytes picture, int most_anchors);
