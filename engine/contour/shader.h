/* Colors a roof. Its sheet has one value, the height, and a group for each piece. */
#pragma once

#include "raster/surface.h"
#include "scene/scene.h"

extern const ChiaroShader chiaro_contour_shader;

/* `depths` holds each piece's greatest height. */
gpointer chiaro_contour_paint_new (const ChiaroScene *scene, const double *depths, guint n_pieces);
