/* The source's outline, moved outward or inward. */
#pragma once

#include "modes/style/style.h"
#include "raster/region.h"

/* Its regions last as long as the job does. */
typedef struct
{
  const ChiaroObject *object;
  ChiaroSolveJob     *job;
  char               *key;    /* of the shapes */
  ChiaroRegion       *source; /* without its mattes */
  double farthest[2][2];      /* of all that will be asked for: inward and outward, for each join */
} ChiaroOffsets;

/* Fails if the shapes cannot be filled. */
gboolean chiaro_offsets_init (ChiaroOffsets      *offsets,
                              const ChiaroObject *object,
                              ChiaroSolveJob     *job,
                              GError            **error);
void     chiaro_offsets_clear (ChiaroOffsets *offsets);

/* The source with the alpha of the pixels that it was traced from. */
ChiaroRegion *chiaro_offsets_get_matted (const ChiaroOffsets *offsets, GError **error);

/* Offsets that are announced first share a skeleton. Of `corners`, only the join and the miter
 * limit count. */
void          chiaro_offsets_announce (ChiaroOffsets               *offsets,
                                       double                       distance,
                                       const ChiaroContourSettings *corners);
ChiaroRegion *chiaro_offsets_get (const ChiaroOffsets         *offsets,
                                  double                       distance,
                                  const ChiaroContourSettings *corners,
                                  GError                     **error);

/* An offset of any polygons, by GEOS. Its corners are not quite a contour's. */
ChiaroRings *chiaro_polygons_buffer (const GPtrArray             *polygons,
                                     double                       distance,
                                     const ChiaroContourSettings *corners,
                                     GCancellable                *cancellable,
                                     GError                     **error);
