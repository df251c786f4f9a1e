#pragma once

#include <json-glib/json-glib.h>

#include "base/base.h"

/* Checks UTF-8 text before json-glib parses it. Fails, with the line and the column, on what is not
 * JSON and on a key that stands twice in one object; and fails on too many values for the limit
 * or for the memory. With `is_one_scene`, the limits on shapes and anchors hold for the whole. Like
 * json-glib, it lets single quotes, block comments and an empty text pass. */
gboolean chiaro_json_check_syntax (const char *text, gboolean is_one_scene, GError **error);

/* Decodes, checks and parses a text. The root of an empty one is NULL. */
gboolean chiaro_json_parse_text (const char *text,
                                 gsize       length,
                                 gboolean    is_one_scene,
                                 JsonNode  **root,
                                 GError    **error);
