#pragma once

#include "scene/scene.h"

/* Any bytes make a scene whose values are all in range, so that they reach the solver. */
ChiaroScene *scene_from_bytes (ChiaroMode mode, const guint8 *data, gsize size);
