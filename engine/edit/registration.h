/* Image registration: finds the transform under which one picture became another. */
#pragma once

#include "geometry/matrix.h"

/* A picture, reduced so that it is quick to search. */
typedef struct
{
  ChiaroBox box;  /* where the picture lies; the first pixel is in its top left corner */
  double    step; /* the side of a pixel */
  int       width, height;
  float     pixels[]; /* four premultiplied components each */
} ChiaroThumbnail;

/* Transparent, with a step that is a power of two. Free it with g_free(). */
ChiaroThumbnail *chiaro_thumbnail_new (ChiaroRect extent);

/* Sets the matrix that takes `before` to `after`, which may have been cut where it meets the border
 * of `canvas`. One of `guesses` is taken if it fits about as well as the best. FALSE if nothing
 * fits even roughly. */
gboolean chiaro_register (const ChiaroThumbnail *before,
                          const ChiaroThumbnail *after,
                          ChiaroBox              canvas,
                          const GArray          *guesses,
                          ChiaroMatrix          *matrix);
