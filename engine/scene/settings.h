/* What the modes' tables of parameters do for ChiaroSettings. */
#pragma once

#include "base/base.h"

/* They have no canvas. */
const ChiaroSettings *chiaro_settings_get_defaults (void);

gboolean chiaro_settings_check (const ChiaroSettings *settings, GError **error);

/* Where a result that holds `bounds` can be seen: everywhere, as an infinite box, unless its layer
 * would be cropped to the canvas. Then it is the canvas and a margin. A mode may be as coarse as it
 * likes elsewhere, as long as this part comes out the same. */
ChiaroBox chiaro_settings_find_showing (const ChiaroSettings *settings, ChiaroBox bounds);

/* Multiplies every length but the canvas's. */
void chiaro_settings_scale (ChiaroSettings *settings, double scale);
