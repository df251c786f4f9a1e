/* The values of SVG's attributes. Each function takes NULL for a text that is missing. */
#pragma once

#include "geometry/matrix.h"
#include "io/text.h"

/* In px, where 100% is `whole`. `usual` if it is missing or "auto", and NAN if it cannot be read or
 * depends on a font. */
double chiaro_svg_length (const char *text, double whole, double usual);

/* From 0 to 1; 1 if it cannot be read. */
double chiaro_svg_opacity (const char *text);

/* Black if it is missing. */
gboolean chiaro_svg_color (const char *text, ChiaroColor *color);

/* The identity if it is missing; also, with FALSE, if it cannot be read. */
gboolean chiaro_svg_transform (const char *text, ChiaroMatrix *matrix);

gboolean chiaro_svg_view_box (const char *text, ChiaroBox *box);

/* From a view box to its viewport, as the text of preserveAspectRatio says. */
ChiaroMatrix chiaro_svg_fit (ChiaroBox view, ChiaroBox port, const char *aspect);

/* Attribute or CSS text with its inches, points and the like in px; NULL if it has none. */
char *chiaro_svg_convert_units (const char *text);
