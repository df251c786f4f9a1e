/* Shapes that are inflated: the height is √u, where Δu = −4 inside and u = 0 on the outline. */
#pragma once

#include "modes/contour/bulge.h"

/* It is counted by reference. */
typedef struct
{
  int            n_bulges;
  ChiaroBulge   *bulges;
  int           *owners; /* the bulge of each group */
  ChiaroSurface *bare;   /* one sheet, whose values are places, with neither shader nor outline */
  gboolean       is_cut_short;
} ChiaroInflation;

/* With `are_parted`, footprints may touch, and their rims are creases. */
ChiaroInflation *chiaro_inflation_new (const GArray        *footprints,
                                       gboolean             are_parted,
                                       ChiaroInflationPlan  plan,
                                       const ChiaroMonitor *monitor,
                                       GError             **error);
void             chiaro_inflation_unref (ChiaroInflation *inflation);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroInflation, chiaro_inflation_unref)
