/* The parts of an object that only shading curves use. */
#pragma once

#include "geometry/shape.h"
#include "io/json-parameters.h"
#include "modes/shading/shading.h"

extern const ChiaroParameter
    chiaro_shade_parameters[]; /* of ChiaroShade, in the order of its flags */
extern const ChiaroParameter chiaro_stroke_parameters[]; /* of ChiaroStroke */
extern const ChiaroParameter chiaro_seed_parameters[];   /* of ChiaroSeed */

/* A shape's "curves", from its object. The shape has its strokes already. */
gboolean
chiaro_curves_read_json (JsonNode *node, const char *place, ChiaroShape *shape, GError **error);
void chiaro_curves_write_json (const ChiaroShape *shape, JsonBuilder *builder);

/* The object's "shading-curves". */
gboolean chiaro_shading_read_json (ChiaroObject *object, JsonObject *section, GError **error);
void     chiaro_shading_write_json (const ChiaroObject *object, JsonBuilder *builder);
