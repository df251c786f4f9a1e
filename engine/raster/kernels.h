/* The loops that run once for each pixel.  Pixels are float RGBA. */
#pragma once

#include "base/cpu.h"

typedef struct
{
  const char *name;

  /* Lays premultiplied pixels over others. */
  void (*over) (const float *above, int n, float *below);

  /* Rounds to 8 bits, dithered by the device position (x + i, y) if `dither` is set. */
  void (*quantize) (const float *rgba, int n, int x, int y, gboolean dither, guint8 *bytes);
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
