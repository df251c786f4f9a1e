/* Moving and scaling what a scene holds. Lengths such as widths and extents scale too. */
#pragma once

#include "chiaro-edit.h"
#include "scene/object.h"

void chiaro_shape_transform (ChiaroShape *shape, ChiaroMatrix matrix);

/* `matrix` keeps boxes upright. Leaves the canvas's size and the light alone. */
void chiaro_scene_transform (ChiaroScene *scene, ChiaroMatrix matrix);

/* Gives the scene another canvas, and scales it evenly to lie in the middle of that. */
void chiaro_scene_fit_canvas (ChiaroScene *scene, int width, int height);

/* Round the anchors and handles, within the clip. */
ChiaroBox chiaro_object_hull (const ChiaroObject *object);
