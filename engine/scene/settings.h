/* What the modes' tables of parameters do for ChiaroSettings. */
#pragma once

#include "base/base.h"

/* They have no canvas. */
const ChiaroSettings *chiaro_settings_get_defaults (void);

gboolean chiaro_settings_check (const ChiaroSettings *settings, GError **error);

/* What anchors have unless they say otherwise, with its extent in px. */
ChiaroShade chiaro_settings_get_usual_shade (const ChiaroSettings *settings);

/* Multiplies every length but the canvas's. */
void chiaro_settings_scale (ChiaroSettings *settings, double scale);
