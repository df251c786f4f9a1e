/* Turns a drawing into objects. */
#pragma once

#include "svg/list.h"
#include "svg/slice.h"

/* Fills the list, and adds a ChiaroSvgSlice for each run of elements that stay pixels. */
ChiaroSvgMeshUses *
chiaro_svg_read_objects (const ChiaroSvg *svg, ChiaroSvgList *list, GArray *slices, GError **error);
