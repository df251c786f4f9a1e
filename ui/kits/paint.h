/* What the paint mode's page needs of its kit. The document has work in that mode. */
#pragma once

#include "ui/document.h"

/* The first selected vertex's tint, with its color in any case. FALSE if there is none. */
gboolean chiaro_paint_get_tint (const ChiaroDocument *document, ChiaroRigTint *tint);

/* Takes the selected vertices' colors away, and gives them a position in the gradient. */
void chiaro_paint_set_position (ChiaroDocument *document, double position);
