/* The shading curves mode. */
#pragma once

#include "modes/shading/anchor-shades.h"
#include "scene/mode.h"

/* The color of the region that holds the point. */
typedef struct
{
  ChiaroPoint point;
  ChiaroColor color;
} ChiaroSeed;

static inline GArray *
chiaro_object_get_seeds (const ChiaroObject *object)
{
  return object->data[CHIARO_MODE_SHADING_CURVES];
}

ChiaroSurface *
chiaro_shading_solve (const ChiaroObject *object, ChiaroSolveJob *job, GError **error);
