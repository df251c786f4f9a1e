/* Keeps a paint on its shapes when those change. */
#pragma once

#include "scene/scene.h"

/* Moves the paint as its shapes are about to be moved. */
void chiaro_paint_transform (ChiaroScene *scene, ChiaroMatrix matrix);

/* After the shapes have been brought up to date with their sources. */
void chiaro_paint_follow (ChiaroScene *scene, const ChiaroScene *before);
