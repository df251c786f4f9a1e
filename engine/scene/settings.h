/* What the modes' tables of parameters do for ChiaroSettings. */
#pragma once

#include "base/base.h"

/* They have no canvas. */
const ChiaroSettings *chiaro_settings_get_defaults (void);

gboolean chiaro_settings_check (const ChiaroSettings *settings, GError **error);

/* Multiplies every length but the canvas's. */
void chiaro_settings_scale (ChiaroSettings *settings, double scale);
