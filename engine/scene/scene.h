/* The inside of ChiaroScene. */
#pragma once

#include "scene/settings.h"

struct ChiaroScene
{
  ChiaroSettings settings;
  GPtrArray     *shapes; /* ChiaroShape */
  ChiaroRamp    *contour_gradient;
  ChiaroRamp    *mesh_gradient;
  GHashTable    *textures; /* from a name to its ChiaroImage */
};
