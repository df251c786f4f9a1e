/* From flat art to a shape for each of its areas. */
#pragma once

#include "trace/area-map.h"

/* A GPtrArray that owns the shapes. `pixels` are R'G'B'A, in rows without gaps. It is
 * empty if they are all clear. */
GPtrArray *
chiaro_trace_flats (const guint8 *pixels, ChiaroRect rect, ChiaroFlatting flatting, GError **error);

/* The same, from a map of those pixels that was made with that tolerance. */
GPtrArray *chiaro_area_map_make_shapes (const ChiaroAreaMap *map,
                                        ChiaroRect           rect,
                                        double               tolerance,
                                        GError             **error);
