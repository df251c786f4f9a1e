/* Gouraud triangles and Bézier patches, as PDF's shading types 4 to 7 and SVG's meshes have them.
 */
#pragma once

#include "raster/surface.h"

/* Triangles or patches in one sheet. Chosen to keep it within CHIARO_MAX_POINTS. */
#define CHIARO_MAX_PATCHES 100000

/* What a corner carries: `t` if there is a ramp, and otherwise `color`. */
typedef struct
{
  ChiaroColor color;
  double      t;
} ChiaroTint;

typedef struct
{
  ChiaroPoint points[3];
  ChiaroTint  tints[3];
} ChiaroGouraud;

/* Both are indexed [v][u]. PDF's and cairo's first side is the one with u = 0. */
typedef struct
{
  ChiaroPoint points[4][4];
  ChiaroTint  tints[2][2];
} ChiaroPatch;

/* Patches that share their sides. Both arrays run row by row. */
typedef struct
{
  int          rows, columns;
  ChiaroPoint *points;  /* (3 rows + 1) x (3 columns + 1) */
  ChiaroTint  *tints;   /* (rows + 1) x (columns + 1) */
  gboolean     tensor;  /* else they are Coons patches, whose inner points are ignored */
  gboolean     bicubic; /* tints keep their slope from one patch to the next */
} ChiaroPatchGrid;

typedef struct
{
  ChiaroBlendSpace   blend_space;
  gboolean           straight_alpha; /* colors mix as in SVG; see also bicubic.c */
  const ChiaroRamp  *ramp;           /* or NULL; applied at each pixel, and padded; not kept */
  ChiaroMatrix       transform;      /* from the points to scene space */
  const ChiaroRings *clip;           /* or NULL; in scene space, filled by the nonzero rule */
  const ChiaroRings *cover;  /* or NULL; polygons of what the parts cover, if the caller knows */
  double             detail; /* as for chiaro_scene_solve() */
  GCancellable      *cancellable;

  /* For patches that are not a grid. Neighbors have a side's two corners and tints in common. */
  gboolean bicubic;

  /* NULL, or a number from 0 up for each patch. Patches with different numbers lie over each other,
   * and with `stacks_folds`, so do the two sides of a fold. */
  const int *strata;
  gboolean   stacks_folds;
} ChiaroPatchOptions;

/* Perceptual, premultiplied, with no ramp, transform or clip, at a detail of 1. */
void chiaro_patch_options_init (ChiaroPatchOptions *options);

/* Places the four inner points so that the patch is the Coons patch of its sides. */
void chiaro_patch_make_coons (ChiaroPatch *patch);

ChiaroPoint chiaro_patch_at (const ChiaroPatch *patch, double u, double v);

/* With its inner points in place, and with u along the row. */
ChiaroPatch chiaro_patch_grid_get (const ChiaroPatchGrid *grid, int row, int column);

/* All of them as they are drawn, row by row. Here v runs along a row, for folds to be as in SVG. */
ChiaroPatch *chiaro_patch_grid_list (const ChiaroPatchGrid *grid);
