/* The paint mode: the gradients of SVG, and the shadings of PDF. */
#pragma once

#include "geometry/rings.h"
#include "scene/object.h"

ChiaroSurface *chiaro_paint_solve (const ChiaroObject *object, ChiaroSolveJob *job, GError **error);
