/* What the editor, the plug-in and the filter need of the engine beyond chiaro.h. It is not
 * installed, and may change in any release. */
#pragma once

#include "chiaro.h"
#include "geometry/matrix.h"

/* Scenes and objects */

/* Parameters */

/* Selecting and editing */

/* Records of layers */

/* Filters */

/* Importing SVG */
