/* Drawings of diffusion curves as XML, and a solver for them on pixels that shares no code with the
 * engine's. */
#pragma once

#include "support.h"

/* A public drawing's text, or NULL where the shared files are absent. */
#define curves_read_shared(name) curves_read (CHIARO_SHARED_DATA "/diffusion-curves/" name)
char *curves_read (const char *path);

/* Such a text with no blur. */
char *curves_sharpen (const char *xml);

/* A square drawing whose root is curve_set, repeated `n` times each way on a canvas of `side`. */
char *curves_tile (const char *xml, int n, int side);

/* Wavy curves of random colors on a square canvas. Each crosses about one other. */
char *curves_make_random (int n_curves, int side, guint32 seed);

/* Through a file, as users open it. */
ChiaroScene *curves_load (const char *xml, gssize length, GError **error);

/* Solves Laplace's equation, with the pixels on either side of a curve held at its colors: a full
 * multigrid pass, and then V-cycles until one changes no pixel by `tolerance`. It takes all cores,
 * and knows no blur and no free side. Unless `held` is NULL, it gets a flag for each pixel. */
Picture *curves_solve_on_pixels (const char *xml, float tolerance, guint8 **held);
