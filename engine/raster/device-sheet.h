/* A sheet in device space, indexed by row and with its shader prepared. */
#pragma once

#include "raster/row-index.h"
#include "raster/surface.h"

typedef enum
{
  CHIARO_PART_EDGES, /* of the outline; edge i leaves point i */
  CHIARO_PART_FACETS,
  CHIARO_PART_RIMS,
  CHIARO_PART_CREASES,
  CHIARO_PART_TOUCHING, /* of a sheet with creases: facets, by every row that they touch */
  CHIARO_N_PARTS
} ChiaroPart;

typedef struct
{
  const ChiaroSheet *sheet;
  gpointer           prepared;
  ChiaroPoint       *outline;
  int               *successors;
  ChiaroPoint       *points;
  ChiaroFacet       *facets;    /* with their corners in order of y */
  double             rim_reach; /* no covered pixel's center is farther from a facet */
  ChiaroBox          box;       /* round the outline */
  ChiaroRowIndex     rows[CHIARO_N_PARTS];
} ChiaroDeviceSheet;

void chiaro_device_sheet_init (ChiaroDeviceSheet  *device,
                               const ChiaroSheet  *sheet,
                               const ChiaroMatrix *transform,
                               const Babl         *format,
                               int                 n_threads);
void chiaro_device_sheet_clear (ChiaroDeviceSheet *device);

static inline void
chiaro_device_sheet_finish (const ChiaroDeviceSheet *device, float *rgba, int n)
{
  if (device->sheet->shader->finish)
    device->sheet->shader->finish (device->prepared, rgba, n);
}
