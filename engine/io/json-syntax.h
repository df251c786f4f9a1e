#pragma once

#include "base/base.h"

/* Checks UTF-8 text before json-glib parses it. Fails, with the line and the column, on what is not
 * JSON and on a key that stands twice in one object; and fails on too many values. Like json-glib,
 * it lets single quotes, block comments and an empty text pass. */
gboolean chiaro_json_check_syntax (const char *text, GError **error);
