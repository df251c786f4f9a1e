#pragma once

#include "ui/modes.h"

/* The user's color management. It lasts as long as the plug-in. */
GimpColorConfig *chiaro_get_color_config (void);
