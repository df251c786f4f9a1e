/* A paint from an imported mesh gradient. */
#pragma once

#include "patch/patch.h"
#include "scene/object.h"

/* Makes the object a paint that shows the grid inside its shapes, and mixes color and alpha
 * separately, as SVG does. `transform` leads from the grid's points to the scene. */
void chiaro_object_paint_patch_grid (ChiaroObject          *object,
                                     const ChiaroPatchGrid *grid,
                                     ChiaroMatrix           transform);
