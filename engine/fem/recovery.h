/* From a solution's values at the nodes to a smooth one, with a smooth gradient. */
#pragma once

#include "fem/poisson.h"

/* The derivatives at a point: of order n, there are n + 1, with ever more of them along y. */
typedef struct
{
  double value, first[2], second[3], third[4];
} ChiaroJet;

/* A jet for each of the domain's points. `load` is the one that was solved for. */
ChiaroJet *
chiaro_poisson_recover (const ChiaroPoisson *poisson, const double *values, const double *load);

/* The value and the two parts of its gradient over one triangle, each a cubic in s and t. Those run
 * from the first corner to the second and to the third. */
typedef struct
{
  float origin[2];
  float to_s[2], to_t[2];
  float terms[3][10]; /* 1, s, s², s³, t, st, s²t, t², st², t³ */
} ChiaroCubics;

/* Places in it are measured from `origin`. */
void chiaro_cubics_init (ChiaroCubics       *cubics,
                         const ChiaroDomain *domain,
                         int                 triangle,
                         const ChiaroJet    *jets,
                         ChiaroPoint         origin);

static inline float
chiaro_cubic_at (const float c[10], float s, float t)
{
  return c[0] + s * (c[1] + s * (c[2] + s * c[3])) +
         t * (c[4] + s * (c[5] + s * c[6]) + t * (c[7] + s * c[8] + t * c[9]));
}

static inline float
chiaro_cubic_along_s (const float c[10], float s, float t)
{
  return c[1] + s * (2 * c[2] + 3 * c[3] * s) + t * (c[5] + 2 * c[6] * s + c[8] * t);
}

static inline float
chiaro_cubic_along_t (const float c[10], float s, float t)
{
  return c[4] + s * (c[5] + c[6] * s) + t * (2 * c[7] + 2 * c[8] * s + 3 * c[9] * t);
}
