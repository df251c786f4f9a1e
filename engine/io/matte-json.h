/* A shape's "matte". */
#pragma once

#include "io/json-parameters.h"

/* `node` may be NULL. The shape must have its strokes. */
gboolean chiaro_matte_read_json (JsonNode    *node,
                                 const char  *shape_place,
                                 ChiaroShape *shape,
                                 GError     **error);

/* Adds the member, if the shape has a matte. */
void chiaro_matte_write_json (const ChiaroShape *shape, JsonBuilder *builder);
