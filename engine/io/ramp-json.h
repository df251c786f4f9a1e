/* Gradients in scene files: a list of stops, or GIMP's segments. Segments are written. */
#pragma once

#include "io/json-parameters.h"

ChiaroRamp *chiaro_ramp_read_json (JsonNode *node, const char *place, GError **error);
void        chiaro_ramp_write_json (const ChiaroRamp *ramp, JsonBuilder *builder);
