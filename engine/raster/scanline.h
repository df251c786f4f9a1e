/* Draws one row of one sheet. Each worker has a scanline of its own. */
#pragma once

#include "raster/coverage.h"
#include "raster/device-sheet.h"
#include "raster/pile.h"

/* A covered pixel whose center is in no facet, and the nearest rim found so far. */
typedef struct
{
  int    x;
  int    rim;
  double along, distance;
} ChiaroStray;

typedef struct
{
  ChiaroCoverage coverage;
  guint8        *shaded; /* a flag for each pixel */
  ChiaroStray   *strays;
  int            n_strays;
  GArray        *creased; /* scratch for creases.c, made when first needed */
  ChiaroPile    *piles;   /* for each pixel of a sheet with strata; likewise */

  /* The row just drawn: premultiplied, and meaningful only from `first` up to `end`. */
  float *rgba;
  int    first, end;
} ChiaroScanline;

void chiaro_scanline_init (ChiaroScanline *line, int x, int width);
void chiaro_scanline_clear (ChiaroScanline *line);

/* `near` lists, for each ChiaroPart, at least the items that touch row `y`. */
void chiaro_scanline_draw (ChiaroScanline          *line,
                           const ChiaroDeviceSheet *device,
                           GArray *const            near[CHIARO_N_PARTS],
                           int                      y);

/* Drawing sets only the pixels in the runs of `coverage`. This clears those between them. */
void chiaro_scanline_erase_gaps (ChiaroScanline *line);

/* In creases.c: shades again each pixel of a shaded row that a crease crosses. Overwrites `shaded`.
 */
void chiaro_scanline_smooth_creases (ChiaroScanline          *line,
                                     const ChiaroDeviceSheet *device,
                                     GArray *const            near[CHIARO_N_PARTS],
                                     int                      y);
