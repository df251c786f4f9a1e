#pragma once

#include "raster/surface.h"

/* Its paint starts with a ChiaroColor, and is freed with g_free(). */
extern const ChiaroShader chiaro_flat_shader;
