/* Where the base has which flat color, and what its antialiased pixels are mixed from.
 *
 *   swatch  a color that fills some pixel and its four neighbors, give or take a little noise
 *   flat    the swatches that run smoothly into each other; nearly always just one
 */
#pragma once

#include "base/lanes.h"
#include "geometry/shape.h"
#include "raster/surface.h"
#include "scene/solve-job.h"

#define CHIARO_NO_FLAT 0

/* The most swatches that are tried for a pixel though they are not near it. Chosen. */
#define CHIARO_N_COMMON 24

#define CHIARO_MAX_INGREDIENTS 4

/* Colors are straight, non-linear sRGB, with 0 in place of alpha. */
typedef struct
{
  ChiaroLanes color;
  int         flat;  /* CHIARO_NO_FLAT for a part of a photograph */
  float       noise; /* how far its own pixels may be from its color */
} ChiaroSwatch;

typedef struct
{
  int end;
  int swatch; /* from 1 up; 0 where colors mix, and -1 where the base is clear */
} ChiaroSwatchRun;

/* It is an atomic rc box. */
typedef struct
{
  int              width, height;
  ChiaroPoint      corner, density; /* its pixels in a px of the scene, each way */
  ChiaroSwatchRun *runs;
  gsize           *firsts; /* of each row, and then the end */
  ChiaroSwatch    *swatches;
  int              common[CHIARO_N_COMMON], n_common;
  int              ink;       /* the swatch of lines that are too thin to show their own color */
  float            ink_level; /* the luma from which on nothing is ink */
} ChiaroFlatMap;

/* The caller gets a reference. Of a proxy, only the reduced pixels are read. */
ChiaroFlatMap *chiaro_flat_map_of_layer (ChiaroImage    *image,
                                         ChiaroPoint     corner,
                                         ChiaroSolveJob *job,
                                         GError        **error);

/* Of the sheets of `regions`, as far as they lie in `showing`. */
ChiaroFlatMap *chiaro_flat_map_of_regions (const ChiaroSurface *regions,
                                           ChiaroBox            showing,
                                           GCancellable        *cancellable,
                                           GError             **error);
void           chiaro_flat_map_unref (ChiaroFlatMap *map);

/* In unmix.c. */

/* From 0 to 1. */
float chiaro_flat_map_measure_ink (const ChiaroFlatMap *map, ChiaroLanes color);

/* The flat on which a stroke begins, or CHIARO_NO_FLAT. `sides` has a bit for each side that it
 * shades, the left first. */
int chiaro_flat_map_find_start (const ChiaroFlatMap *map, const ChiaroStroke *stroke, guint sides);

typedef struct
{
  int          n;
  gboolean     is_linear; /* the squares of the colors were mixed */
  ChiaroSwatch swatches[CHIARO_MAX_INGREDIENTS];
  float        shares[CHIARO_MAX_INGREDIENTS];
} ChiaroRecipe;

/* For a pixel of `color` that is `size` px wide, and has its center at `p`. */
void chiaro_flat_map_unmix (const ChiaroFlatMap *map,
                            ChiaroPoint          p,
                            double               size,
                            ChiaroLanes          color,
                            ChiaroRecipe        *recipe);

static inline ChiaroLanes
chiaro_recipe_square (ChiaroLanes color)
{
  return color * chiaro_lanes_abs (color);
}

static inline ChiaroLanes
chiaro_recipe_root (ChiaroLanes square)
{
  for (int c = 0; c < 3; c++)
    square[c] = copysignf (sqrtf (fabsf (square[c])), square[c]);

  return square;
}
