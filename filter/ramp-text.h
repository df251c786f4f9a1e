/* A ramp as one line of text, as in "navy, gold 30%, sine, white". docs/filter.md has the syntax.
 */
#pragma once

#include "color/ramp.h"

ChiaroRamp *chiaro_ramp_from_text (const char *text, GError **error);

/* Loses nothing. Where two segments meet in different colors, reading the text puts one of no
 * length between them. */
char *chiaro_ramp_to_text (const ChiaroRamp *ramp);
