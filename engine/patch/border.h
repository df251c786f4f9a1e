/* Finds the outline, rims and creases of a sheet of tints from its facets. */
#pragma once

#include "patch/patch.h"

typedef struct ChiaroBorder ChiaroBorder;

ChiaroBorder *chiaro_border_new (ChiaroSheet *sheet);
void          chiaro_border_free (ChiaroBorder *border);

/* Takes in one part: the sheet's facets from `first_facet` on, all wound the way that the points
 * numbered in `ring` go round them. */
void chiaro_border_add_part (ChiaroBorder *border, guint first_facet, const int *ring, int n_ring);

gboolean
chiaro_border_finish (ChiaroBorder *border, const ChiaroPatchOptions *options, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroBorder, chiaro_border_free)
