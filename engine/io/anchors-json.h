/* The keys of a shape that give something for each anchor. */
#pragma once

#include "geometry/shape.h"
#include "io/json-parameters.h"

/* Sets CHIARO_N_VALUE_KINDS + 1 keys at most, ending with NULL. */
void chiaro_anchors_list_keys (const char **keys);

/* The shape has its strokes already. `place` is the shape's. */
gboolean chiaro_anchors_read_json (JsonObject  *members,
                                   const char  *place,
                                   ChiaroShape *shape,
                                   GError     **error);

/* Adds the keys that any anchor needs to the members being built. */
void chiaro_anchors_write_json (const ChiaroShape *shape, JsonBuilder *builder);
