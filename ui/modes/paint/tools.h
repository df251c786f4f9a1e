/* What the paint mode's page needs of its kit. The document has work in that mode. */
#pragma once

#include "ui/document.h"

/* The ChiaroPaintTint of each selected vertex, with its color in any case. */
GArray *chiaro_paint_list_tints (const ChiaroDocument *document);

/* Takes the selected vertices' colors away, and gives them a position in the gradient. */
void chiaro_paint_set_position (ChiaroDocument *document, double position);
