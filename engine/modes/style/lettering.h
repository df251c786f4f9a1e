/* What an outline tells of the text that it spells. */
#pragma once

#include "geometry/rings.h"

/* In px, as if its taller pieces were capitals. 0 for no rings. */
double chiaro_rings_guess_font_size (const ChiaroRings *rings);

/* A ChiaroBox round each line of text, from the top down. Lines that touch are one. */
GArray *chiaro_rings_find_lines (const ChiaroRings *rings);
