/* chiaro.h declares the parser, chiaro_color_parse(). */
#pragma once

#include "base/base.h"

/* `name` is in lowercase. */
gboolean chiaro_css_find_name (const char *name, guint32 *rgb);
