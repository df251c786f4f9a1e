/* Finds the facets that may touch a wanted pixel of a row, without looking at their corners. */
#pragma once

#include "raster/kernels.h"
#include "raster/row-index.h"
#include "raster/surface.h"

/* The facets that touch a band of rows. It starts as zeros, and can be used again. */
typedef struct
{
  const GArray *facets; /* ints; NULL if it is not in use */
  GArray       *batches;
  ChiaroRect    band;
} ChiaroCuller;

/* A bit for each pixel of a row. */
typedef guint8 ChiaroPixelSet;

static inline gsize
chiaro_pixel_set_size (int width)
{
  return width / 8 + 1 + sizeof (guint64);
}

/* Of the 56 pixels from `x` on, or more. */
static inline guint64
chiaro_pixel_set_peek (const ChiaroPixelSet *set, guint x)
{
  guint64 bits;

  memcpy (&bits, set + x / 8, sizeof bits);
  return GUINT64_FROM_LE (bits) >> x % 8;
}

/* The first pixel from `x` up to `end` whose bit is `value`; else `end`. */
static inline int
chiaro_pixel_set_find (const ChiaroPixelSet *set, gboolean value, int x, int end)
{
  for (; x < end; x += 56)
    {
      guint64 bits = (chiaro_pixel_set_peek (set, x) ^ (value ? 0 : G_MAXUINT64)) << 8;

      if (bits)
        return MIN (x + __builtin_ctzll (bits) - 8, end);
    }

  return end;
}

static inline void
chiaro_pixel_set_put (ChiaroPixelSet *set, gboolean value, int x, int end)
{
  for (; x < end; x += 56)
    {
      guint64 mask = GUINT64_TO_LE (((G_GUINT64_CONSTANT (1) << MIN (end - x, 56)) - 1) << x % 8);
      guint64 bits;

      memcpy (&bits, set + x / 8, sizeof bits);
      bits = value ? bits | mask : bits & ~mask;
      memcpy (set + x / 8, &bits, sizeof bits);
    }
}

/* Keeps `near`, whose ints are among the `facets`. Those have their corners in order of y. */
void chiaro_culler_select (ChiaroCuller      *culler,
                           const ChiaroPoint *points,
                           const ChiaroFacet *facets,
                           const GArray      *near,
                           ChiaroRect         band);
void chiaro_culler_clear (ChiaroCuller *culler);

/* Facets, and the pixels of a row that each may touch, counted from the band's left end. */
typedef struct
{
  int n;
  int facets[CHIARO_STRIP_BATCH], firsts[CHIARO_STRIP_BATCH], ends[CHIARO_STRIP_BATCH];
} ChiaroCandidates;

/* Lists those of one of the `batches` that may touch a pixel of `wanted` in row `y`, in order. With
 * `by_centers`, only the pixels' centers count. */
void chiaro_culler_find (const ChiaroCuller   *culler,
                         guint                 batch,
                         int                   y,
                         gboolean              by_centers,
                         const ChiaroPixelSet *wanted,
                         ChiaroCandidates     *found);
