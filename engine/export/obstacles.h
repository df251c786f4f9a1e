/* What SVG and PDF cannot express. */
#pragma once

#include "scene/scene.h"

/* Why the format cannot hold the scene, as a message for the user; or NULL. */
const char *chiaro_scene_find_obstacle (const ChiaroScene *scene, gboolean is_svg);
