/* One of SVG's shapes, as an object for its fill and another for its stroke. */
#pragma once

#include "svg/list.h"

/* `outline` is the element's, in user space. Returns NULL, or the words for what keeps it from
 * being objects; some may then have been added. */
const char *
chiaro_svg_add_shape (ChiaroSvgList *list, const ChiaroSvgPlace *place, const ChiaroShape *outline);
