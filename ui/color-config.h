#pragma once

#include <libgimp/gimp.h>

/* The user's color management. It lasts as long as the plug-in. */
GimpColorConfig *chiaro_get_color_config (void);
