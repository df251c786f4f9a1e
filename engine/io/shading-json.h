/* The parts of a scene that only shading curves use. */
#pragma once

#include "geometry/shape.h"
#include "io/json-fields.h"
#include "scene/scene.h"

/* A shape's "curves", from its object. The shape has its strokes already. */
gboolean
chiaro_curves_read_json (JsonObject *object, const char *place, ChiaroShape *shape, GError **error);
void chiaro_curves_write_json (const ChiaroShape *shape, JsonBuilder *builder);

/* The scene's "shading-curves". */
gboolean chiaro_shading_read_json (JsonNode *node, ChiaroScene *scene, GError **error);
void     chiaro_shading_write_json (const ChiaroScene *scene, JsonBuilder *builder);
