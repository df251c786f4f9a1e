/* The list "shapes" in a scene's file. */
#pragma once

#include "io/json-parameters.h"

/* Adds them to the object. */
gboolean chiaro_shapes_read_json (JsonNode *node, ChiaroObject *object, GError **error);
void     chiaro_shapes_write_json (const GPtrArray *shapes, JsonBuilder *builder);
