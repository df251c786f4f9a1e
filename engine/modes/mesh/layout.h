/* Which sheets a mesh needs, and their outlines. That stays the same as its triangles get finer. */
#pragma once

#include "geometry/rings.h"
#include "modes/mesh/net.h"

typedef struct
{
  ChiaroRings *outline;
  int          part, level;
  gboolean     adjoins;
  gboolean     is_whole; /* its outline is that of its part's triangles */
} ChiaroLeaf;

typedef struct
{
  int    *parts; /* for each region; one part's facets can share a sheet */
  int     n_parts;
  GArray *leaves; /* one for each sheet, bottom first */

  int *groups; /* unless NULL, the part of each triangle, in place of `parts` */
} ChiaroLayout;

ChiaroLayout *chiaro_layout_new (const ChiaroPlan *plan, GCancellable *cancellable, GError **error);
void          chiaro_layout_free (ChiaroLayout *layout);

/* A layout for the present triangles of a plan that has cuts, with those between its sheets. */
ChiaroLayout *chiaro_layout_part_sides (const ChiaroLayout *layout,
                                        const ChiaroPlan   *plan,
                                        const ChiaroNet    *net,
                                        GCancellable       *cancellable,
                                        GError            **error);

/* For each of the plan's triangles, what `values` has for its region; or the region, for NULL. */
int *chiaro_plan_group_triangles (const ChiaroPlan *plan, const int *values);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroLayout, chiaro_layout_free)
