/* What SVG and PDF cannot express. */
#pragma once

#include "scene/object.h"

/* Why the format cannot hold the object, as a message for the user; or NULL. */
const char *chiaro_object_find_obstacle (const ChiaroObject *object, gboolean is_svg);
