/* A paint within a region, as a surface that a style gives has them. */
#pragma once

#include "raster/blur.h"

/* A region that is moved and perhaps blurred. Without one, the stencil is absent. */
typedef struct
{
  ChiaroRegion *region;
  ChiaroPoint   shift;
  double        blur; /* the standard deviation, in px */
} ChiaroStencil;

typedef struct
{
  /* It shows within the first and outside the second. Neither is blurred. */
  ChiaroStencil outer, inner;

  /* Its alpha is multiplied by the first, or by the difference between the two; or if it `inverts`,
   * by 1 less that; and then by `gain`, up to 1. */
  ChiaroStencil soft[2];
  gboolean      inverts;
  double        gain;

  /* Without a paint, it has the color. */
  ChiaroColor    color;
  ChiaroSurface *paint;
  ChiaroPoint    paint_shift;
  gboolean shows_backdrop;  /* a filter's backdrop is its paint, times the alpha of any other */
  gboolean paint_has_edges; /* the paint's alpha falls off at the stencils' edges already */

  ChiaroCompositing compositing;

  gpointer       data; /* the solver's own */
  GDestroyNotify free_data;
} ChiaroFillLayer;

/* Takes references to its regions, and takes over its paint and its data. */
void chiaro_surface_add_fill_layer (ChiaroSurface *surface, ChiaroFillLayer layer);

/* Round all that it shows. */
ChiaroBox chiaro_fill_layer_get_bounds (const ChiaroFillLayer *layer);
ChiaroBox chiaro_stencil_get_bounds (ChiaroStencil stencil);

static inline gboolean
chiaro_stencils_equal (ChiaroStencil a, ChiaroStencil b)
{
  return a.region == b.region && chiaro_point_equal (a.shift, b.shift) && a.blur == b.blur;
}
