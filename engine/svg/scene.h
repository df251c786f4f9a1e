#pragma once

#include "svg/census.h"

/* A scene of the paint mode, for a coat that can be a layer. NULL if nothing of it would be seen,
 * or if it is too large for a scene. */
ChiaroScene *chiaro_svg_make_scene (const ChiaroSvgCoat *coat, ChiaroSvgOptions options);
