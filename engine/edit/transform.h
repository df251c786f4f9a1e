/* Moving and scaling what a scene holds. Lengths such as widths and extents scale too. */
#pragma once

#include "chiaro-edit.h"
#include "scene/object.h"

void chiaro_shape_transform (ChiaroShape *shape, ChiaroMatrix matrix);

/* Leaves the canvas's size and the light alone. */
void chiaro_scene_transform (ChiaroScene *scene, ChiaroMatrix matrix);
