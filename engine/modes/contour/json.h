/* The keys of "contour" that are only read: what they say is written elsewhere.  */
#pragma once

#include "io/json-parameters.h"
#include "scene/object.h"

/* An object has one base layer, which is written under "shading-curves". */
gboolean chiaro_contour_read_layer (ChiaroObject *object, JsonObject *section, GError **error);
