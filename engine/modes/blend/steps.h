/* Finds where a blend's color changes within a pixel or two. */
#pragma once

#include "patch/patch.h"

/* Makes creases of the sides between which that happens. The patches' sides are straight. */
void chiaro_sheet_crease_steps (ChiaroSheet *sheet, const GArray *patches, gboolean has_ramp);

void chiaro_sheet_add_crease (ChiaroSheet *sheet, ChiaroPoint from, ChiaroPoint to);
