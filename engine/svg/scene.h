#pragma once

#include "svg/mesh-uses.h"

/* A scene for a fill that can be a layer. NULL if nothing of it would be seen, or if it is too
 * large for a scene. */
ChiaroScene *chiaro_svg_make_scene (const ChiaroSvgMeshUse *mesh_use, ChiaroSvgOptions options);
