/* The shading curves mode. */
#pragma once

#include "modes/shading/curves.h"
#include "scene/object.h"

ChiaroSurface *
chiaro_shading_solve (const ChiaroObject *object, ChiaroSolveJob *job, GError **error);
