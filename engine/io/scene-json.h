/* A scene as part of a larger JSON document. */
#pragma once

#include "io/json-parameters.h"

/* The root of a document in UTF-8 or UTF-16, which must be an object with a "version" up to
 * `version`. */
JsonNode *chiaro_json_parse (const char *text,
                             gsize       length,
                             int         version,
                             gboolean    is_one_scene,
                             GError    **error);

ChiaroScene *chiaro_scene_read_json (JsonNode *node, GError **error);
void         chiaro_scene_write_json (const ChiaroScene *scene, JsonBuilder *builder);
