#pragma once

#include "geometry/flatten.h"

/* How many strokes of `shapes` have a length but fill nothing, as one that runs back along itself.
 */
guint chiaro_shapes_count_empty_strokes (const GPtrArray *shapes,
                                         ChiaroFlatness   flatness,
                                         GCancellable    *cancellable);
