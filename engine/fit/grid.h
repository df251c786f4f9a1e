/* From pictures and scenes to a plane of pixels, and back. */
#pragma once

#include "chiaro-edit.h"
#include "fit/plane.h"

/* In pixels. Measured: a fit of 2,500 nodes gains little from more, and takes 10 s. */
#define CHIARO_USUAL_GRID 420000

/* The pixels of a plane, as they lie in a scene. They are square, or nearly. */
typedef struct
{
  ChiaroBox box;
  int       width, height;
} ChiaroGrid;

/* Over a box, which is not empty. Its pixels are at least `least_pixel` on a side. */
ChiaroGrid chiaro_grid_new (ChiaroBox box, double least_pixel, double most_pixels);

/* Likewise, but each is a whole number of times that, so that edges stay as crisp as they were. */
ChiaroGrid chiaro_grid_new_whole (ChiaroBox box, double least_pixel, double most_pixels);

/* Over the picture's whole pixels round any box; or over a single one, if that is empty. */
ChiaroGrid chiaro_grid_over (ChiaroBox box, ChiaroPlacedImage picture, double most_pixels);

ChiaroMatrix chiaro_grid_to_scene (ChiaroGrid grid);
ChiaroMatrix chiaro_grid_from_scene (ChiaroGrid grid);

/* The side of one of its pixels, in the scene. */
double chiaro_placed_image_get_pixel (ChiaroPlacedImage picture);

/* Each pixel is the mean of what it covers. Beyond the picture that is transparent. */
ChiaroPlane chiaro_grid_read (ChiaroGrid grid, ChiaroPlacedImage picture);

/* The same as R'G'B'A bytes, in rows without gaps. */
guint8 *chiaro_grid_read_bytes (ChiaroGrid grid, ChiaroPlacedImage picture);

/* Round the pixels that are not transparent, and two more. It is empty if there are none. */
ChiaroBox chiaro_placed_image_bound (ChiaroPlacedImage picture);

ChiaroImage *chiaro_plane_to_image (const ChiaroPlane *plane);

/* Solves an object by itself, and draws it without dither. A draft is the solver's first round. On
 * failure the plane has no pixels. */
ChiaroPlane chiaro_grid_draw (ChiaroGrid          grid,
                              const ChiaroObject *object,
                              gboolean            is_draft,
                              GCancellable       *cancellable,
                              GError            **error);

static inline ChiaroLanes
chiaro_color_premultiply (ChiaroColor color)
{
  return (ChiaroLanes) { (float) color.r, (float) color.g, (float) color.b, 1 } * (float) color.a;
}

/* Rounded to 8 bits, which a scene's file holds in few letters. */
ChiaroColor chiaro_lanes_to_color (ChiaroLanes premultiplied);
