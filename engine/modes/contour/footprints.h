/* What each bevel or inflated form stands on. Usually that is a connected piece of all the shapes
 * together. But areas of flat art each have their own, as do the cells of a sprite sheet. */
#pragma once

#include "geometry/fill.h"

typedef struct
{
  ChiaroRings *polygon;
  int          below; /* the earlier footprint that it lies on, or -1 */
  double       rise;  /* multiplies its relief */
} ChiaroFootprint;

/* Whether they may be other than the pieces of chiaro_shapes_fill(). They may then touch. */
gboolean chiaro_shapes_are_parted (const GPtrArray *shapes, ChiaroPoint cell);

/* A GArray that owns its polygons. `cell` is the size of a sprite; a side of 0 is endless. */
GArray *chiaro_shapes_find_footprints (const GPtrArray *shapes,
                                       ChiaroPoint      cell,
                                       ChiaroFlatness   flatness,
                                       gboolean         tidy,
                                       GCancellable    *cancellable,
                                       GError         **error);

/* The same for polygons that are given. Takes them over. */
GArray *chiaro_polygons_to_footprints (GPtrArray *polygons);

/* Those that are ink, or the others. They stay the caller's. */
GPtrArray *chiaro_shapes_select_ink (const GPtrArray *shapes, gboolean is_ink);
