/* SVG path data. chiaro.h declares the reader, chiaro_shape_add_svg(). */
#pragma once

#include "geometry/shape.h"

/* In px. Chosen: relative commands that return to the start miss it by rounding errors below this.
 */
#define CHIARO_CLOSING_SLACK 1e-8

/* Reading this back gives the same anchors, but for the unused handles at a stroke's open ends. */
char *chiaro_shape_to_svg (const ChiaroShape *shape);

/* Up to the first fault, or to just past the limit. It takes no memory. */
gsize chiaro_svg_path_count_anchors (const char *data);

/* As chiaro_shape_add_svg(), but a circle gets four anchors. */
gboolean chiaro_shape_add_svg_for_editing (ChiaroShape *shape, const char *data, GError **error);
