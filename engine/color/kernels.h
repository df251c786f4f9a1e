/* The color loops that run once for each pixel. Pixels are float RGBA. */
#pragma once

#include "base/cpu.h"
#include "color/table.h"

/* The columns of the matrices between a space's linear RGB and XYZ, relative to its white. */
typedef struct
{
  ChiaroLanes to_xyz[3], to_rgb[3];
} ChiaroLab;

ChiaroLab chiaro_lab_new (const Babl *space);

typedef struct
{
  gboolean (*is_opaque) (const float *rgba, int n);
  void (*premultiply) (float *rgba, int n);
  void (*unpremultiply) (const float *rgba, int n, float *straight);

  /* From 8-bit pixels of three or four components. */
  void (*widen) (const guint8 *bytes, int n_components, int n, float *rgba);

  /* From linear light to sRGB's curve, and back. */
  void (*encode) (float *rgba, int n);
  void (*decode) (float *rgba, int n);

  /* Adds 100 times `amounts` to the L* of straight linear colors, and leaves a* and b*. If that
   * would leave the gamut, they shrink together, which keeps the hue. */
  void (*lighten) (const ChiaroLab *lab, const float *amounts, int n, float *rgba);

  /* Replaces each pixel by a ramp's mean within `reach` steps of the position in its first lane.
   * `sums` has the colors before each of `n_steps` + 2 steps, added up. */
  void (*average) (const double (*sums)[4], int n_steps, double reach, int n, float *rgba);

  /* The same for a table's color at that position. */
  void (*pick) (const ChiaroColorTable *table, int n, float *rgba);

  /* Pixel i is a table's color at the position start + (skip + i) step. */
  void (*look_up) (const ChiaroColorTable *table,
                   float                   start,
                   float                   step,
                   int                     skip,
                   int                     n,
                   float                  *rgba);
} ChiaroColorKernels;

extern const ChiaroColorKernels CHIARO_AT_EACH_LEVEL (chiaro_color_kernels_);

static inline const ChiaroColorKernels *
chiaro_color_kernels_at (int level)
{
  static const ChiaroColorKernels *const all[] = { CHIARO_AT_EACH_LEVEL (&chiaro_color_kernels_) };

  return all[level];
}

static inline const ChiaroColorKernels *
chiaro_color_kernels (void)
{
  return chiaro_color_kernels_at (chiaro_cpu_level ());
}
