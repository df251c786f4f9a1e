/* Lists in text, whose items are separated by semicolons. */
#pragma once

#include "base/base.h"

/* Valid UTF-8, without spaces at their ends. A last semicolon is harmless. `text` may be NULL. */
GStrv chiaro_list_split (const char *text);

/* As much of an item as a message shows. */
char *chiaro_list_shorten (const char *item);

/* ChiaroColors, or NULL if an item is no CSS color. */
GArray *chiaro_list_read_colors (const char *text, GError **error);

/* Item `i` of those that a list was split into. */
gboolean chiaro_list_read_color (char *const *items, guint i, ChiaroColor *color, GError **error);

/* Whether an item says that its anchor is free. */
gboolean chiaro_list_is_none (const char *item);
