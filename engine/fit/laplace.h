/* Laplace's equation on pixels, some of which are cut apart and tied to given values. */
#pragma once

#include "fit/plane.h"

/* A pixel's weights toward its neighbors, and toward given values. Those of the margin are 0. */
typedef struct
{
  float links[2]; /* to the right, and downward */
  float tie;
  float inverse; /* of the sum of all its weights */
} ChiaroStencil;

typedef struct ChiaroLaplace ChiaroLaplace;

struct ChiaroLaplace
{
  ChiaroPlane    shape;    /* without pixels */
  ChiaroStencil *stencils; /* by the plane's indices */

  ChiaroLaplace *coarser;         /* NULL for a single pixel */
  ChiaroPlane    values, sources; /* of a coarser level */
};

/* With all neighbors linked, and nothing tied. */
ChiaroLaplace *chiaro_laplace_new (int width, int height);
void           chiaro_laplace_free (ChiaroLaplace *laplace);

/* Call it after a change to links or ties. */
void chiaro_laplace_update (ChiaroLaplace *laplace);

/* One multigrid cycle, which takes over half off the error of `values`. `sources` holds each
 * tie times its value. */
void chiaro_laplace_cycle (ChiaroLaplace *laplace, ChiaroPlane *values, const ChiaroPlane *sources);
