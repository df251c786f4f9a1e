/* Which sheets a mesh needs, and their outlines. That stays the same as its triangles get finer. */
#pragma once

#include "geometry/rings.h"
#include "modes/mesh/plan.h"

typedef struct
{
  ChiaroRings *outline;
  int          part, level;
  gboolean     adjoins;
} ChiaroLeaf;

typedef struct
{
  int    *parts; /* for each region; one part's facets can share a sheet */
  int     n_parts;
  GArray *leaves; /* one for each sheet, bottom first */
} ChiaroLayout;

ChiaroLayout *chiaro_layout_new (const ChiaroPlan *plan, GCancellable *cancellable, GError **error);
void          chiaro_layout_free (ChiaroLayout *layout);

/* For each of the plan's triangles, what `values` has for its region; or the region, for NULL. */
int *chiaro_plan_group_triangles (const ChiaroPlan *plan, const int *values);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroLayout, chiaro_layout_free)
