/* A blur whose width changes from pixel to pixel, as modes/mesh/soften.c makes it on triangles. */
#pragma once

#include "fit/plane.h"

/* Measured: an edge is then within 2% of the mesh mode's, which takes four. */
#define CHIARO_HEAT_STEPS 2

typedef struct ChiaroHeat ChiaroHeat;

ChiaroHeat *chiaro_heat_new (int width, int height);
void        chiaro_heat_free (ChiaroHeat *heat);

/* The first lane of `sigmas` has each pixel's standard deviation. `done` is a variance that the
 * pixels have already. */
void chiaro_heat_set (ChiaroHeat *heat, const ChiaroPlane *sigmas, float done);

void chiaro_heat_blur (ChiaroHeat *heat, ChiaroPlane *plane, gboolean wants_gradient);

/* By the transposed matrix, which takes a gradient back through the blur. If the last blur
 * wanted it, returns the gradient by the variance, times twice the steps, as the sum of each
 * pixel's lanes; else NULL. */
const ChiaroPlane *chiaro_heat_blur_back (ChiaroHeat *heat, ChiaroPlane *plane);
