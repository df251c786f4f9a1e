/* The pieces of the image that the canvas has read, at each size. */
#pragma once

#include "ui/canvas/frame.h"
#include "ui/host.h"

typedef struct ChiaroTiles ChiaroTiles;

ChiaroTiles *chiaro_tiles_new (ChiaroHost *host);
void         chiaro_tiles_free (ChiaroTiles *tiles);

/* The image in a view. It reads for a few milliseconds at most, and fills in the rest from a small
 * copy; then `is_complete` is false, and another call will get further. */
cairo_surface_t *chiaro_tiles_paint (ChiaroTiles *tiles, ChiaroView view, gboolean *is_complete);
