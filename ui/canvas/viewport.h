/* Which part of the image the canvas shows. It counts in the screen's own pixels, so 100% is sharp
 * on any display. "Window" coordinates are GTK's. */
#pragma once

#include "chiaro-edit.h"
#include "ui/canvas/frame.h"

typedef struct
{
  int         image_width, image_height;
  int         width, height; /* of the canvas */
  int         factor;        /* screen pixels for each of GTK's */
  double      scale;
  ChiaroPoint center; /* in the image */
} ChiaroViewport;

/* From the image to the window. */
ChiaroMatrix chiaro_viewport_get_matrix (const ChiaroViewport *viewport);
ChiaroPoint  chiaro_viewport_to_image (const ChiaroViewport *viewport, ChiaroPoint in_window);

/* The part that lies within the image. It has at least one pixel. */
ChiaroView chiaro_viewport_get_view (const ChiaroViewport *viewport);

/* `fixed` is in the image, and stays where it is on screen. */
void chiaro_viewport_zoom (ChiaroViewport *viewport, double scale, ChiaroPoint fixed);

/* Moves the image by so much of the window. */
void chiaro_viewport_pan (ChiaroViewport *viewport, ChiaroPoint by);

/* Shows the whole image, or less of it if `focus` would be small. */
void chiaro_viewport_fit (ChiaroViewport *viewport, ChiaroBox focus);

/* Pans, if it must, until `p` is in sight. */
void chiaro_viewport_reveal (ChiaroViewport *viewport, ChiaroPoint p);
