/* Draws styles on a few of an object's letters, one after another, on a thread of its own. */
#pragma once

#include <cairo.h>

#include "chiaro-edit.h"

typedef struct ChiaroThumbnails ChiaroThumbnails;

typedef struct
{
  int         width, height;
  ChiaroColor ground;

  /* Called on the main thread for each style that could be drawn. It takes over the picture. */
  void (*receive) (gpointer data, guint number, cairo_surface_t *picture);
  gpointer data;
} ChiaroThumbnailOrder;

/* It copies `object` and `styles`. Freeing it stops it. */
ChiaroThumbnails *chiaro_thumbnails_start (const ChiaroObject  *object,
                                           const GPtrArray     *styles,
                                           ChiaroThumbnailOrder order);
void              chiaro_thumbnails_free (ChiaroThumbnails *thumbnails);
