#pragma once

#include "scene/object.h"

/* Makes the object a solid fill. */
void chiaro_object_fill_with (ChiaroObject *object, ChiaroColor color);
