/* The other files that a drawing shows. As in GIMP's own loader, only those in the drawing's folder
 * and below it are read. */
#pragma once

#include "svg/document.h"

/* The first link that will not be followed, or NULL. */
const char *chiaro_svg_find_lost_link (const ChiaroSvg *svg);

/* For a copy of the drawing that is to be in `folder`: brings the files along, and empties the
 * other links. */
gboolean chiaro_svg_move_links (const ChiaroSvg *svg, xmlNode *copy, GFile *folder, GError **error);
