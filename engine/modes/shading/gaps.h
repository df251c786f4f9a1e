#pragma once

#include "drawing/drawing.h"
#include "geometry/flatten.h"

/* Copies of `shapes`, whose open strokes have straight lines added to reach any curve within `gap`
 * ahead of their ends. A stroke that then meets itself is closed instead. `leads` gets a flag for
 * each stroke: whether it has a new first anchor. */
GPtrArray *chiaro_shapes_close_gaps (const GPtrArray *shapes,
                                     double           gap,
                                     ChiaroFlatness   flatness,
                                     gboolean        *leads);

/* For each chain, whether it is to be left out: a tiny loop, or an end that overshoots another
 * curve by no more than `gap`. */
guint8 *chiaro_drawing_find_strays (const ChiaroDrawing *drawing, double gap);
