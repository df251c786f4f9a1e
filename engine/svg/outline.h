/* The geometry of SVG's shapes. */
#pragma once

#include "svg/document.h"

#define CHIARO_SVG_SHAPES "path rect circle ellipse line polyline polygon"

/* In user space. NULL for text, and wherever only the renderer can tell: for lengths that depend on
 * a font or come from CSS, and for path data with mistakes. */
ChiaroShape *
chiaro_svg_read_outline (const ChiaroSvg *svg, const xmlNode *element, ChiaroPoint viewport);

/* The same with few anchors, and with none for an element that draws nothing. */
ChiaroShape *
chiaro_svg_read_shape (const ChiaroSvg *svg, const xmlNode *element, ChiaroPoint viewport);

/* Of a shape in pixels: the same fill, with closed strokes and no anchor twice. */
ChiaroShape *chiaro_svg_outline_close (const ChiaroShape *shape);

/* Tight round the curves. */
ChiaroBox chiaro_svg_outline_bounds (const ChiaroShape *shape);

/* NULL if it would lie too far away. */
ChiaroShape *chiaro_svg_outline_transform (const ChiaroShape *shape, const ChiaroMatrix *matrix);
