/* Finds the outline, rims and creases of a sheet of tints from its facets. */
#pragma once

#include "patch/patch.h"

typedef struct ChiaroSheetBorder ChiaroSheetBorder;

ChiaroSheetBorder *chiaro_sheet_border_new (ChiaroSheet *sheet);
void               chiaro_sheet_border_free (ChiaroSheetBorder *border);

/* Takes in one part: the sheet's facets from `first_facet` on, all wound the way that the points
 * numbered in `ring` go round them. */
void chiaro_sheet_border_add_part (ChiaroSheetBorder *border,
                                   guint              first_facet,
                                   const int         *ring,
                                   int                n_ring);

gboolean chiaro_sheet_border_finish (ChiaroSheetBorder        *border,
                                     const ChiaroPatchOptions *options,
                                     GError                  **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroSheetBorder, chiaro_sheet_border_free)
