/* What bevels, inflation and textures give, and what materials and maps take: the normals of a
 * batch of pixels. x points right, y up, and z at the viewer. */
#pragma once

#include "base/lanes.h"

#define CHIARO_N_NORMALS 64

typedef struct
{
  float x[CHIARO_N_NORMALS], y[CHIARO_N_NORMALS], z[CHIARO_N_NORMALS];
  float spread[CHIARO_N_NORMALS]; /* how far x and y change across the pixel */
  float hollow[CHIARO_N_NORMALS]; /* from 0 in the open to 1 */
} ChiaroNormals;

/* Arithmetic is done for whole multiples of 8 pixels. Measured: the remainders of its loops would
 * take most of a short span's time. */
static inline int
chiaro_normals_pad (int n)
{
  return (n + 7) & -8;
}

static inline void
chiaro_normals_set (ChiaroNormals *normals, int i, float x, float y, float z)
{
  float scale = 1 / sqrtf (x * x + y * y + z * z + FLT_MIN);

  normals->x[i] = x * scale;
  normals->y[i] = y * scale;
  normals->z[i] = z * scale;
}

/* These have no branches, so that loops of them become vectors. */

static inline float
chiaro_at_least (float value, float least)
{
  return value > least ? value : least;
}

static inline float
chiaro_at_most (float value, float most)
{
  return value < most ? value : most;
}

static inline float
chiaro_smooth_step (float t)
{
  t = chiaro_at_most (chiaro_at_least (t, 0), 1);
  return t * t * (3 - 2 * t);
}
