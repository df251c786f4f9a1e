/* The list "objects" in a scene's file. */
#pragma once

#include "io/json-parameters.h"
#include "scene/scene.h"

ChiaroScene *chiaro_list_read_json (JsonNode *node, int width, int height, GError **error);
void         chiaro_list_write_json (const ChiaroScene *scene, JsonBuilder *builder);
