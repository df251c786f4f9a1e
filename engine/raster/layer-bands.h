/* The pixels that a view keeps of a layer, band by band. */
#pragma once

#include "base/base.h"

/* Rows that are drawn at a time, from a multiple of this. */
#define CHIARO_LAYER_BAND 16

static inline int
chiaro_layer_find_band (int y)
{
  return (int) floor ((double) y / CHIARO_LAYER_BAND);
}

/* Columns of the device. It is empty unless `first` is less than `end`. */
typedef struct
{
  int first, end;
} ChiaroColumns;

typedef struct
{
  ChiaroRect rect;
  float     *rgba;

  /* For each row: outside the first all is clear, and within the second all is opaque. */
  ChiaroColumns shown[CHIARO_LAYER_BAND], opaque[CHIARO_LAYER_BAND];
} ChiaroKeptBand;

/* Of one layer. Threads may use different bands at once. */
typedef struct ChiaroKeptBands ChiaroKeptBands;

/* All that have the same `budget`, which is an rc box of a gssize that starts at 0, share one
 * limit. `box` is not empty. */
ChiaroKeptBands *chiaro_kept_bands_new (ChiaroRect box, gssize *budget);
void             chiaro_kept_bands_free (ChiaroKeptBands *bands);

/* The band that holds row `y` of the box. If it is not there yet, `draw` gives its pixels in rows
 * without gaps. NULL if there is no room for them. */
const ChiaroKeptBand *chiaro_kept_bands_get (ChiaroKeptBands *bands,
                                             int              y,
                                             float *(*draw) (gconstpointer data, ChiaroRect rect),
                                             gconstpointer data);
