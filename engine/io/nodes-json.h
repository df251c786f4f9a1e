/* The keys of a shape that give something for each anchor. */
#pragma once

#include "geometry/shape.h"
#include "io/json-parameters.h"

/* The shape has its strokes already. `place` is the shape's. */
gboolean
chiaro_nodes_read_json (JsonObject *object, const char *place, ChiaroShape *shape, GError **error);

/* Adds the keys that any anchor needs to the object being built. */
void chiaro_nodes_write_json (const ChiaroShape *shape, JsonBuilder *builder);
