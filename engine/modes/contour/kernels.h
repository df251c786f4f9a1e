/* The loop that lights each pixel of a bevel. */
#pragma once

#include "base/cpu.h"
#include "color/tabulate.h"
#include "modes/contour/tables.h"

#define CHIARO_N_LIGHTS 1024
#define CHIARO_N_GLINTS 2048

typedef struct
{
  const ChiaroHeightMapping *mapping;
  ChiaroHeightTables        *slopes;
  ChiaroHeightTables        *colors; /* NULL unless the gradient follows the contours */
  const ChiaroFish          *fish;   /* to the renderer's format; NULL if there is nothing to do */
  gboolean                   gives_normals;
  float                      light[3], halfway[3];
  float                      level_light; /* on level ground */
  float                      least_white; /* the alpha of a glint where the color is clear */
  ChiaroColorTable          *by_light;    /* unless there are `colors` */
  float                      glints[CHIARO_N_GLINTS + 2]; /* by n·halfway */
} ChiaroRelief;

typedef struct
{
  /* Lights a span. With `colors`, `rgba` has the gradient's already. */
  void (*light) (const ChiaroRelief *relief, const ChiaroSpan *span, float *rgba);

  /* The same for normals, by `by_light`. */
  void (*light_normals) (const ChiaroRelief  *relief,
                         const ChiaroNormals *normals,
                         int                  n,
                         ChiaroLanes         *colors);

  /* Those of `n` pixels of a span, from its `first` on, at `tap` pixels up the slope from their
   * centers. Unless it is NULL, `is_uneven` gets a flag for each pixel that needs several taps. */
  void (*find_normals) (const ChiaroRelief *relief,
                        const ChiaroSpan   *span,
                        int                 first,
                        int                 n,
                        float               tap,
                        guint8             *is_uneven,
                        ChiaroNormals      *normals);
} ChiaroContourKernels;

extern const ChiaroContourKernels CHIARO_AT_EACH_LEVEL (chiaro_contour_kernels_);

static inline const ChiaroContourKernels *
chiaro_contour_kernels (void)
{
  static const ChiaroContourKernels *const all[] = { CHIARO_AT_EACH_LEVEL (
      &chiaro_contour_kernels_) };

  return all[chiaro_cpu_level ()];
}
