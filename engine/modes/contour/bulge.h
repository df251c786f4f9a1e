/* Inflates one polygon. */
#pragma once

#include "modes/contour/inflation.h"

/* Fills in all of `bulge` that the polygon alone decides, and returns its triangles. NULL once
 * canceled, or if the polygon is none. */
ChiaroDomain *chiaro_bulge_solve (ChiaroBulge        *bulge,
                                  const ChiaroRings  *polygon,
                                  ChiaroInflationPlan plan,
                                  GCancellable       *cancellable);

/* At a place in one of its triangles, with a relief of 1: the x and y of the normal, its own
 * height, and its stacked height. */
ChiaroLanes chiaro_bulge_probe (const ChiaroBulge *bulge, int triangle, ChiaroPoint place);
