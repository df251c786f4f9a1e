/* A matcap is a picture of a lit ball, which gives a color for each normal: uv = 0.496 n.xy + 0.5,
 * with v pointing up. It is kept at every halving of its size, and counted by reference. Texels
 * hold square roots: between linear ones, the dark side of an edge would show their steps. */
#pragma once

#include "base/cpu.h"
#include "light/normals.h"

#define CHIARO_MATCAP_RADIUS 0.496f

/* Derived: enough for a side of 32,768. */
#define CHIARO_MAX_HALVINGS 16

typedef struct
{
  int n_levels;
  struct
  {
    int          width, height;
    ChiaroLanes *texels; /* with the last column and row repeated */
  } levels[CHIARO_MAX_HALVINGS];
  ChiaroImage *image; /* that it was made from, or NULL */
} ChiaroMatcap;

/* Gives four numbers for each of `n` normals. Any thread may call it. */
typedef void (*ChiaroNormalsFunc) (const ChiaroNormals *normals,
                                   int                  n,
                                   gconstpointer        data,
                                   ChiaroLanes         *results);

ChiaroMatcap *chiaro_matcap_compute (ChiaroNormalsFunc shade, gconstpointer data);

/* In premultiplied linear light; or without `gives_colors`, as a light that has no glints. */
ChiaroMatcap *chiaro_matcap_from_image (ChiaroImage *image, gboolean gives_colors);
void          chiaro_matcap_unref (ChiaroMatcap *matcap);

typedef struct
{
  /* Each result is the mean over its normal's spread. */
  void (*look_up) (const ChiaroMatcap  *matcap,
                   const ChiaroNormals *normals,
                   int                  n,
                   ChiaroLanes         *results);

  /* As chiaro_relight(), for premultiplied colors. The last lane of a light is its glint. */
  void (*relight) (const ChiaroLanes *lights, int n, ChiaroLanes *colors);
} ChiaroLightKernels;

extern const ChiaroLightKernels CHIARO_AT_EACH_LEVEL (chiaro_light_kernels_);

static inline const ChiaroLightKernels *
chiaro_light_kernels (void)
{
  static const ChiaroLightKernels *const all[] = { CHIARO_AT_EACH_LEVEL (&chiaro_light_kernels_) };

  return all[chiaro_cpu_level ()];
}
