/* The loops that run once for each pixel.  Pixels are float RGBA. */
#pragma once

#include "base/cpu.h"
#include "geometry/point.h"

#define CHIARO_STRIP_BATCH 64

/* Slanted strips, each within a box. x counts from the left end of a band of rows. */
typedef struct
{
  float sides[2][CHIARO_STRIP_BATCH]; /* the x of each, at the center of the band's first row */
  float slopes[CHIARO_STRIP_BATCH];   /* what that gains in each row */
  float box[2][CHIARO_STRIP_BATCH];   /* whole numbers, from 0 up */
  int   rows[2][CHIARO_STRIP_BATCH];
} ChiaroStripBatch;

#define CHIARO_N_SAMPLES 16

/* In a pixel. The lattice is symmetric about the center, and spreads evenly in every direction. */
static inline ChiaroPoint
chiaro_sample_at (int k)
{
  return (ChiaroPoint) { ((5 * k + 2) % CHIARO_N_SAMPLES + 0.5) / CHIARO_N_SAMPLES,
                         (k + 0.5) / CHIARO_N_SAMPLES };
}

typedef struct
{
  gboolean inverts;
  float    gain, opacity;
} ChiaroSoftening;

typedef struct
{
  const char *name;

  /* Lays premultiplied pixels over others. */
  void (*over) (const float *above, int n, float *below);

  /* Rounds to 8 bits, dithered by the device position (x + i, y) if `dither` is set. */
  void (*quantize) (const float *rgba, int n, int x, int y, gboolean dither, guint8 *bytes);

  /* The pixels of row `y`, the band's row `step`, that each strip touches or has the center of. */
  void (*cross_strips) (const ChiaroStripBatch *strips,
                        int                     n,
                        int                     y,
                        int                     step,
                        gboolean                by_centers,
                        int                    *firsts,
                        int                    *ends);

  /* A bit for each sample of the pixel at the origin that a triangle holds. */
  guint (*find_samples) (const ChiaroPoint corners[3]);

  /* The rest work on rows of single floats. This one sums `n_taps` rows that lie `stride` apart. */
  void (*weigh) (const float *rows,
                 gsize        stride,
                 const float *weights,
                 int          n_taps,
                 int          n,
                 float       *sums);

  /* The alpha that the difference of two rows gives; see ChiaroFillLayer. */
  void (*soften) (const float *a, const float *b, ChiaroSoftening how, int n, float *alpha);

  /* The alpha where `outer` is above 0 and `inner` is not, and else 0. */
  void (*cut_out) (const float *alpha, const float *outer, const float *inner, int n, float *mask);

  /* Adds something above 0 where the coverage is neither 0 nor 1. */
  void (*add_partial) (const float *coverage, int n, float *sums);

  /* As `over`, through a mask. Unless it `is_row`, `above` is a single pixel. */
  void (*over_masked) (const float *above, gboolean is_row, const float *mask, int n, float *below);
} ChiaroKernels;

extern const ChiaroKernels CHIARO_AT_EACH_LEVEL (chiaro_kernels_);

static inline const ChiaroKernels *
chiaro_kernels_at (int level)
{
  static const ChiaroKernels *const all[] = { CHIARO_AT_EACH_LEVEL (&chiaro_kernels_) };

  return all[level];
}

static inline const ChiaroKernels *
chiaro_kernels (void)
{
  return chiaro_kernels_at (chiaro_cpu_level ());
}
