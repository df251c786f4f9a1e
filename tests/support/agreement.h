/* An export, as other programs draw it, against the engine's pixels.
 *
 * Viewers take a pixel's color from up to a pixel away, so it may be any that the engine has there.
 * A seam or a fringe has none of those. `-m thorough` adds Inkscape. The variable CHIARO_PICTURES
 * names a folder in which to keep the files. */
#pragma once

#include "viewers.h"

/* Fails the test if they differ. `most_scale` is 1 or 4. */
void compare_scene (const char *name, ChiaroScene *scene, gboolean has_svg, int most_scale);

/* Likewise, for a scene with a known flaw. `allowed` is in 255ths: away from the outline, and
 * beside it. */
void compare_scene_within (const char *name, ChiaroScene *scene, const double allowed[2]);

/* Likewise for a file that is already there, at 100%. */
void compare_export (const char *name, ChiaroScene *scene, const char *path, ViewerKind viewer);
