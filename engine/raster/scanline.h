/* Draws one row of one sheet. Each worker has a scanline of its own. */
#pragma once

#include "raster/coverage.h"
#include "raster/culling.h"
#include "raster/device-sheet.h"
#include "raster/pile.h"

/* A covered pixel whose center is in no facet, and the nearest rim found so far. */
typedef struct
{
  int    x;
  int    rim;
  double along, distance;
} ChiaroStray;

/* What a band of rows touches of a sheet. */
typedef struct
{
  GArray      *parts[CHIARO_N_PARTS]; /* ints, for each ChiaroPart */
  ChiaroCuller culler;                /* where there are creases: of CHIARO_PART_TOUCHING */
} ChiaroNear;

typedef struct
{
  ChiaroCoverage  coverage;
  guint8         *shaded; /* a flag for each pixel */
  ChiaroStray    *strays;
  int             n_strays;
  ChiaroPixelSet *wanted;  /* of the culler */
  GArray         *creased; /* scratch for creases.c, made when first needed */
  int            *ranks;   /* each creased pixel's place in that; likewise */
  ChiaroPile     *piles;   /* for each pixel of a sheet with strata; likewise */

  /* The row just drawn: premultiplied, and meaningful only from `first` up to `end`. */
  float *rgba;
  int    first, end;
} ChiaroScanline;

void chiaro_scanline_init (ChiaroScanline *line, int x, int width);
void chiaro_scanline_clear (ChiaroScanline *line);

/* `near` is of a band that has row `y`. */
void chiaro_scanline_draw (ChiaroScanline          *line,
                           const ChiaroDeviceSheet *device,
                           const ChiaroNear        *near,
                           int                      y);

/* Drawing sets only the pixels in the runs of `coverage`. This clears those between them. */
void chiaro_scanline_erase_gaps (ChiaroScanline *line);

/* In creases.c: shades again each pixel of a shaded row that a crease crosses. */
void chiaro_scanline_smooth_creases (ChiaroScanline          *line,
                                     const ChiaroDeviceSheet *device,
                                     const ChiaroNear        *near,
                                     int                      y);
