/* Shading curves that tests and benchmarks share. */
#pragma once

#include "geometry/polyline.h"
#include "support.h"

/* An undithered scene, with one shape. `settings` are the members of "shading-curves", and `curves`
 * those of the shape's list, as JSON with single quotes. */
ChiaroScene *curve_scene (const char *path, const char *settings, const char *curves);

/* Path data for an open stroke of `n_anchors` smooth ones, anywhere in `box`. */
char *random_curve (GRand *random, int n_anchors, ChiaroBox box);

/* The field in L*, in red. Alpha is how often the strips cover each pixel. */
Picture *render_field (const ChiaroScene *scene, ChiaroRect rect, double zoom);
