/* Selecting and coloring the regions between shading curves. */
#pragma once

#include "ui/kits/kit.h"

extern const ChiaroGrip chiaro_region_grip;

/* Outlines the selected ones. */
void chiaro_regions_draw (ChiaroDocument *document, ChiaroPen *pen);

/* As a kit's. Coloring a region makes the regions the base. */
gboolean chiaro_regions_get_color (ChiaroDocument *document, ChiaroColor *color);
void chiaro_regions_set_color (ChiaroDocument *document, ChiaroColor color, gboolean only_alpha);
