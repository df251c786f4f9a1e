/* Inflates one polygon. */
#pragma once

#include "base/cpu.h"
#include "color/table.h"
#include "fem/recovery.h"
#include "light/normals.h"
#include "raster/surface.h"

/* What an inflation depends on, besides its footprints. */
typedef struct
{
  double tolerance; /* px between the footprints and their curves */
  double detail;
  double width; /* of a cushion's rim, or 0 */
  double even;
} ChiaroInflationPlan;

/* The form that one triangle lies on: the x and y of its normal at a relief of 1, and the square of
 * its height. Each is a quadratic, with the terms 1, s, s², t, st, t². */
typedef struct
{
  float terms[3][6];
} ChiaroGround;

/* One footprint's form. Its places are measured from `origin`. */
typedef struct
{
  ChiaroPoint   origin;
  int           first, n_triangles; /* `first` is the group of the first one's facets */
  ChiaroCubics *cubics;
  ChiaroGround *grounds; /* or NULL */
  float  width, decay;   /* of a cushion, and else 0: its rim in px, and the k of fem/poisson.h */
  float  rise;
  double depth;   /* its greatest height, before `rise` */
  double stacked; /* the greatest height of it and all that lie on or under it, after that */
} ChiaroBulge;

/* Fills in all of `bulge` that the polygon alone decides, and returns its triangles. NULL once
 * canceled, or if the polygon is none. */
ChiaroDomain *chiaro_bulge_solve (ChiaroBulge        *bulge,
                                  const ChiaroRings  *polygon,
                                  ChiaroInflationPlan plan,
                                  GCancellable       *cancellable);

/* At a place in one of its triangles, with a relief of 1: the x and y of the normal, its own
 * height, and its stacked height. */
ChiaroLanes chiaro_bulge_probe (const ChiaroBulge *bulge, int triangle, ChiaroPoint place);

/* How a batch of pixels is to be looked at. */
typedef struct
{
  float                   relief;
  const ChiaroColorTable *slopes; /* as chiaro_tables_of_slopes() has them, or NULL for `relief` */
  float                   pixel;  /* in px */
  gboolean                wants_hollows;
} ChiaroViewing;

typedef struct
{
  float own[CHIARO_N_NORMALS];     /* before the relief and the profile */
  float steep[CHIARO_N_NORMALS];   /* how far that changes across the pixel */
  float stacked[CHIARO_N_NORMALS]; /* with its rise, and on top of the forms below */
} ChiaroHeights;

typedef struct
{
  /* For `n` pixels of a span, from its `first` on. The span's group is a triangle of the bulge. */
  void (*evaluate) (const ChiaroBulge   *bulge,
                    const ChiaroViewing *viewing,
                    const ChiaroSpan    *span,
                    int                  first,
                    int                  n,
                    ChiaroNormals       *normals,
                    ChiaroHeights       *heights);
} ChiaroInflationKernels;

extern const ChiaroInflationKernels CHIARO_AT_EACH_LEVEL (chiaro_inflation_kernels_);

static inline const ChiaroInflationKernels *
chiaro_inflation_kernels (void)
{
  static const ChiaroInflationKernels *const all[] = { CHIARO_AT_EACH_LEVEL (
      &chiaro_inflation_kernels_) };

  return all[chiaro_cpu_level ()];
}
