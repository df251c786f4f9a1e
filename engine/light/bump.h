/* Fine texture: a tile of slopes that tilt a surface's normals. */
#pragma once

#include "color/image.h"
#include "light/normals.h"

/* The textures that materials have by themselves. */
typedef enum
{
  CHIARO_GRAIN_NONE,
  CHIARO_GRAIN_BRUSHED,
  CHIARO_GRAIN_CRINKLED
} ChiaroGrain;

/* In a picture, white is 1 high and black or clear is 0. */
ChiaroImage *chiaro_bump_from_image (ChiaroImage *image);
ChiaroImage *chiaro_bump_from_grain (ChiaroGrain grain);

/* A row of pixels on a tile. Pixel i lies at `start` + (`skip` + i) `step`, in the tile's pixels.
 */
typedef struct
{
  float start[2], step[2];
  int   skip;
  float size;  /* of a pixel, likewise */
  float depth; /* of white, likewise */
} ChiaroBumpSpan;

void
chiaro_bump_tilt (ChiaroImage *bump, const ChiaroBumpSpan *span, int n, ChiaroNormals *normals);
