/* The paint of a sheet of triangles or patches: for each part, a polynomial in u and v. The sheet's
 * two values are u and v, and a facet's group is its part. */
#pragma once

#include "base/lanes.h"
#include "patch/patch.h"

typedef struct ChiaroTints ChiaroTints;

/* Twice its signed area. */
static inline double
chiaro_facet_area2 (const ChiaroSheet *sheet, const ChiaroFacet *facet)
{
  const ChiaroPoint *points = (const ChiaroPoint *) sheet->points->data;

  return chiaro_triangle_area2 (points[facet->corners[0]], points[facet->corners[1]],
                                points[facet->corners[2]]);
}

/* `order` is 2 for bilinear polynomials and 4 for bicubic ones. They start as zero. */
ChiaroTints *chiaro_tints_new (int n_parts, int order, const ChiaroPatchOptions *options);

/* The four numbers that are interpolated for a tint. */
ChiaroLanes chiaro_tints_encode (const ChiaroTints *tints, const ChiaroTint *tint);

/* The coefficient of u^i v^j is at [j order + i]. */
ChiaroLanes *chiaro_tints_get_terms (ChiaroTints *tints, int part);

ChiaroLanes chiaro_tints_at (const ChiaroTints *tints, int part, float u, float v);

/* Gives each patch its bicubic polynomial. If `columns` is not 0 the patches are a grid's list, and
 * their places tell which are neighbors. With `as_inkscape`, a grid is smoothed as Inkscape does.
 */
void chiaro_tints_set_bicubic (ChiaroTints       *tints,
                               const ChiaroPatch *patches,
                               int                n_patches,
                               int                columns,
                               gboolean           as_inkscape);

/* Gives a sheet that has this paint, and all its facets, the strata of `options`. */
void chiaro_tints_set_strata (ChiaroSheet *sheet, const ChiaroPatchOptions *options);

/* To be called last on a sheet that has this paint. Lets a ramp be antialiased. */
void chiaro_tints_measure (ChiaroSheet *sheet);

/* A sheet like `model`, which was made with a ramp, in the ramp and blend space of `options`. Both
 * ramps must be opaque, or neither. */
void chiaro_surface_add_with_ramp (ChiaroSurface            *surface,
                                   const ChiaroSheet        *model,
                                   const ChiaroPatchOptions *options);

extern const ChiaroShader chiaro_tints_shader;
