/* The built-in palettes. */
#pragma once

#include "chiaro-edit.h"

/* CSS colors with semicolons between them; NULL if there is none of that name. */
const char *chiaro_background_get_colors (const char *name);
