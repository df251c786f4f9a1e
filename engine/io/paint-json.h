/* The "paint" section's points, colors and transform. Its settings must have been read. */
#pragma once

#include "io/json-fields.h"

gboolean chiaro_paint_read_json (JsonNode *section, ChiaroScene *scene, GError **error);

/* Adds to the object being built. */
void chiaro_paint_write_json (const ChiaroScene *scene, JsonBuilder *builder);
