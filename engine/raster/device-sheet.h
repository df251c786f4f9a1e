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
  ChiaroFacet       *facets;               /* with their corners in order of y */
  double             rim_reach;            /* no covered pixel's center is farther from a facet */
  ChiaroBox          box;                  /* round the outline */
  ChiaroRowIndex     rows[CHIARO_N_PARTS]; /* with a builder: only its parts, as the facets */
  ChiaroMatrix       transform;
  gboolean           is_draft; /* it has no creases, and its outline has shortcuts */
} ChiaroDeviceSheet;

/* What a band shows of a sheet that has a builder. It starts as zeros, and can be used again. */
typedef struct
{
  ChiaroSurface    *holder; /* of the sheet that is built */
  ChiaroDeviceSheet device;
} ChiaroExcerpt;

/* `found` is room for ints. */
void chiaro_excerpt_build (ChiaroExcerpt           *excerpt,
                           const ChiaroDeviceSheet *whole,
                           ChiaroRect               band,
                           GArray                  *found);
void chiaro_excerpt_clear (ChiaroExcerpt *excerpt);

void chiaro_device_sheet_init (ChiaroDeviceSheet  *device,
                               const ChiaroSheet  *sheet,
                               const ChiaroMatrix *transform,
                               const Babl         *format,
                               int                 n_threads,
                               gboolean            is_draft);
void chiaro_device_sheet_clear (ChiaroDeviceSheet *device);

static inline void
chiaro_device_sheet_finish (const ChiaroDeviceSheet *device, float *rgba, int n)
{
  if (device->sheet->shader->finish)
    device->sheet->shader->finish (device->prepared, rgba, n);
}

/* Shades one pixel as at a point `along` a rim, from 0 to 1. */
static inline void
chiaro_device_sheet_shade_rim (const ChiaroDeviceSheet *device,
                               const ChiaroRim         *rim,
                               double                   along,
                               float                   *rgba)
{
  const ChiaroSheet *sheet = device->sheet;
  const float *from = (const float *) sheet->values->data + (gsize) rim->ends[0] * sheet->n_values;
  const float *to = (const float *) sheet->values->data + (gsize) rim->ends[1] * sheet->n_values;
  ChiaroSpan   span = { .n_pixels = 1, .group = rim->group };

  for (int k = 0; k < sheet->n_values; k++)
    span.start[k] = (float) (from[k] + ((double) to[k] - from[k]) * along);
  sheet->shader->shade (device->prepared, &span, rgba);
}
