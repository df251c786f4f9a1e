/* The tools that draw: the pen, the pencil, the ellipse and the rectangle. */
#pragma once

#include "ui/tools/tools.h"

/* These end the pen's path, or take back its last node. FALSE if there is none. */
gboolean chiaro_drawing_finish (ChiaroDocument *document);
gboolean chiaro_drawing_cancel (ChiaroDocument *document);
gboolean chiaro_drawing_go_back (ChiaroDocument *document);
