/* Compares what layers and shapes cover. */
#pragma once

#include "chiaro-edit.h"

typedef struct
{
  ChiaroRect rect;     /* in the image */
  guint8     values[]; /* in rows without gaps */
} ChiaroCover;

/* Each covers `rect`, or is NULL if that takes too much memory or time. Free it with g_free(). */
ChiaroCover *chiaro_cover_of_layer (const ChiaroHostLayer *layer, ChiaroRect rect);
ChiaroCover *chiaro_cover_of_shape (const ChiaroShape *shape, ChiaroMatrix matrix, ChiaroRect rect);

/* Whether two of one rectangle differ only within `reach` px or so of their edges, whatever their
 * opacities. FALSE if either is NULL. */
gboolean chiaro_covers_agree (const ChiaroCover *a, const ChiaroCover *b, int reach);
