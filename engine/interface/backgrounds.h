/* Backgrounds: points of color, scattered over the canvas. A palette is text, as the argument of
 * that name has it. */
#pragma once

#include "interface/parameters.h"

/* The built-in palettes. Their ids count from 0. */
const ChiaroOption *chiaro_backgrounds_list (void);

ChiaroScene *
chiaro_scene_new_background (const char *palette, int width, int height, int seed, GError **error);

/* Leaves out alpha. */
char *chiaro_palette_to_text (const ChiaroColor *colors, gsize n);

/* The few colors that best stand for some pixels. NULL if all of those are transparent. */
char *chiaro_palette_find_main (const ChiaroColor *pixels, gsize n);
