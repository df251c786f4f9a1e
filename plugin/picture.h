/* Reads the pixels of drawables, for a scene. */
#pragma once

#include <libgimp/gimp.h>

#include "chiaro.h"

ChiaroImage *chiaro_picture_read (GimpDrawable *drawable, GError **error);

/* The layers' own pixels laid over each other, the first on top, and where that lies in the image.
 */
ChiaroImage *chiaro_picture_merge (const GPtrArray *layers, int *x, int *y, GError **error);

/* Whether every pixel is white or transparent. */
gboolean chiaro_picture_is_blank (GimpDrawable *drawable);

/* Colors the scene's anchors from the drawable, where that lies in its image. Beyond its edges, the
 * edge pixels go on. */
gboolean chiaro_picture_sample (GimpDrawable *drawable, ChiaroScene *scene, GError **error);

/* The names of all the image's layers, top first. */
GStrv chiaro_picture_list_layers (GimpImage *image);
