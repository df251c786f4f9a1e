/* The "paint" section's points, colors and transform. Its settings must have been read. */
#pragma once

#include "io/json-parameters.h"
#include "modes/paint/geometry.h"

gboolean chiaro_paint_read_json (ChiaroObject *object, JsonObject *section, GError **error);

/* Adds to the object being built. */
void chiaro_paint_write_json (const ChiaroObject *object, JsonBuilder *builder);
