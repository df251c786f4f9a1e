/* Draws styles on a few of an object's letters, one after another, on a thread of its own. */
#pragma once

#include <gtk/gtk.h>

#include "ui/host.h"

typedef struct ChiaroThumbnails ChiaroThumbnails;

/* Adds a place for a picture, with its name under it. All of a box's have one size. */
void chiaro_thumbnails_add_cell (GtkFlowBox *box, const char *name, int width, int height);

/* The box has such a cell for each style, and must keep them until this is freed, which stops it.
 * It copies `object` and `styles`. With `is_close` there is no room round the letters. */
ChiaroThumbnails *chiaro_thumbnails_start (ChiaroHost         *host,
                                           const ChiaroObject *object,
                                           const GPtrArray    *styles,
                                           GtkFlowBox         *box,
                                           gboolean            is_close);
void              chiaro_thumbnails_free (ChiaroThumbnails *thumbnails);
