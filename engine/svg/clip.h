/* Clipping paths, as hidden objects. */
#pragma once

#include "svg/list.h"

/* Sets `clip` for an element's `clip-path`, or to NULL if it has none. `bounds` is the element's
 * box in user space, or NULL if that is unknown. FALSE if only the renderer can clip it. */
gboolean chiaro_svg_add_clip (ChiaroSvgList        *list,
                              const ChiaroSvgPlace *place,
                              const ChiaroBox      *bounds,
                              ChiaroObject        **clip);

/* For the box of a nested `svg` or a symbol. NULL if it lies too far away. */
ChiaroObject *chiaro_svg_add_port_clip (ChiaroSvgList *list, const ChiaroSvgPlace *place);
