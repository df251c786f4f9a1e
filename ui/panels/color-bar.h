#pragma once

#include "ui/canvas/canvas.h"

/* A row that colors the selection: from one of GIMP's palettes, or by steps from what it has. */
GtkWidget *chiaro_color_bar_new (ChiaroCanvas *canvas);

/* Of ChiaroColor: the palette that the document's row shows. */
const GArray *chiaro_color_bar_get_colors (ChiaroDocument *document);
