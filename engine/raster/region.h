/* An area without colors, and how much of each pixel it covers. */
#pragma once

#include "raster/matting.h"

/* It never changes, and is counted by reference. */
typedef struct
{
  ChiaroRings   *rings;   /* polygons that do not overlap */
  ChiaroMatting *matting; /* gives the coverage in their place; or NULL */
  ChiaroBox      bounds;
} ChiaroRegion;

/* Takes over both. */
ChiaroRegion *chiaro_region_new (ChiaroRings *rings, ChiaroMatting *matting);
ChiaroRegion *chiaro_region_ref (ChiaroRegion *region);
void          chiaro_region_unref (ChiaroRegion *region);

typedef struct ChiaroDeviceRegion ChiaroDeviceRegion;

/* The region must outlive it. Unless `slack` is 0, its outline takes shortcuts. */
ChiaroDeviceRegion      *
chiaro_device_region_new (const ChiaroRegion *region, ChiaroMatrix transform, double slack);
void chiaro_device_region_free (ChiaroDeviceRegion *device);

/* Sets the coverage of each pixel of `rect`, in rows `stride` floats apart. */
void chiaro_device_region_draw (const ChiaroDeviceRegion *device,
                                ChiaroRect                rect,
                                float                    *coverage,
                                gsize                     stride);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroRegion, chiaro_region_unref)
