/* cairo's fill of a scene's shapes, as the reference for coverage. */
#pragma once

#include "support.h"

/* Fails the test unless the alpha of `picture` is the area that the shapes fill in each pixel. */
void assert_covers_as_cairo (const Picture *picture, const ChiaroScene *scene);

/* Only the work, for benchmarks: the coverage of the canvas, at 8 bits. */
void fill_with_cairo (const ChiaroScene *scene);
