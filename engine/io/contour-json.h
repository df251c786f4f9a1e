/* The keys of "contour" that are only read: what they say is written elsewhere. `section` may be
 * NULL. */
#pragma once

#include "io/json-fields.h"

/* Comes first, so that the other keys override it. */
gboolean chiaro_contour_read_preset (JsonNode *section, ChiaroScene *scene, GError **error);

/* A scene has one base layer, which is written under "shading-curves". */
gboolean chiaro_contour_read_layer (JsonNode *section, ChiaroScene *scene, GError **error);
