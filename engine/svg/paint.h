/* What an element's `fill` or `stroke` makes of an object. */
#pragma once

#include "svg/list.h"

/* Gives the object the mode and settings for `paint`, or an opacity of 0 if that paints nothing.
 * `bounds` is the element's box in user space. FALSE if only the renderer can paint it. */
gboolean chiaro_svg_apply_paint (ChiaroSvgList        *list,
                                 const ChiaroSvgPlace *place,
                                 const char           *paint,
                                 ChiaroBox             bounds,
                                 ChiaroObject         *object);
