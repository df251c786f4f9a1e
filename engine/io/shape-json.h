/* The list "shapes" in a scene's file. */
#pragma once

#include "io/json-parameters.h"

/* Appends to `shapes`. */
gboolean chiaro_shapes_read_json (JsonNode *node, GPtrArray *shapes, GError **error);
void     chiaro_shapes_write_json (const GPtrArray *shapes, JsonBuilder *builder);
