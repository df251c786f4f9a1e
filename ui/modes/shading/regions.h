/* Selecting and coloring the regions between shading curves. */
#pragma once

#include "ui/tools/tools.h"

extern const ChiaroGrip chiaro_region_grip;

/* Outlines the selected ones. */
void chiaro_regions_draw (ChiaroDocument *document, ChiaroPen *pen);

/* As a kit's. Coloring a region makes the regions the base. */
void chiaro_regions_list_colors (ChiaroDocument *document, GArray *colors);
void chiaro_regions_set_color (ChiaroDocument *document, ChiaroColor color, ChiaroColorParts parts);
