/* Reads the pixels of drawables, for a scene. */
#pragma once

#include <libgimp/gimp.h>

#include "chiaro-edit.h"

/* How far reading has got. It starts as zeros. A call that passes its `deadline` on the monotonic
 * clock fails with G_IO_ERROR_WOULD_BLOCK, and the next one goes on. */
typedef struct
{
  int      n_rows;
  guint8  *pixels;    /* the caller frees these if it gives up */
  gboolean has_color; /* a pixel is neither white nor transparent */
} ChiaroReading;

ChiaroImage *chiaro_picture_read (GimpDrawable  *drawable,
                                  ChiaroReading *reading,
                                  gint64         deadline,
                                  GError       **error);

/* The same, halved until it is small enough for a preview. */
ChiaroImage *chiaro_picture_read_reduced (GimpDrawable  *drawable,
                                          ChiaroReading *reading,
                                          gint64         deadline,
                                          GError       **error);

/* What lies within a box of the image, times the layer's mask; or with NULL, within the selection
 * if there is one, and times that too. Where that is nothing, it is one transparent pixel. */
gboolean chiaro_picture_read_part (GimpLayer         *layer,
                                   const ChiaroBox   *box,
                                   ChiaroPlacedImage *picture,
                                   GError           **error);

/* A larger one than CHIARO_MAX_PATTERN is made smaller. */
ChiaroImage *chiaro_picture_read_pattern (GimpPattern *pattern, GError **error);

/* For a base layer that is too large to hold: reads nothing until it is drawn. No other thread may
 * call GIMP meanwhile, unless under the lock chiaro_pipe. */
ChiaroImage *chiaro_picture_open (GimpDrawable *drawable);

/* Only sets `has_color`. */
gboolean chiaro_picture_examine (GimpDrawable  *drawable,
                                 ChiaroReading *reading,
                                 gint64         deadline,
                                 GError       **error);

/* The layers' own pixels laid over each other, the first on top, and where that lies in the image.
 */
ChiaroImage *chiaro_picture_merge (const GPtrArray *layers, int *x, int *y, GError **error);

/* Colors the object's anchors or vertices from the drawable, where that lies in its image. Beyond
 * its edges, the edge pixels go on. */
gboolean chiaro_picture_sample (GimpDrawable *drawable, ChiaroObject *object, GError **error);
