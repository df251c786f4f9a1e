/* Compares what layers and shapes cover. */
#pragma once

#include <libgimp/gimp.h>

#include "geometry/matrix.h"

typedef struct
{
  ChiaroRect rect; /* in the image */
  guint8    *values;
  gsize      stride;
} ChiaroCover;

/* Each covers `rect`, or is NULL for lack of memory. The layer's is its alpha, with its corner at
 * `corner`, and with `uses_mask` times its mask if that is on. */
ChiaroCover *
chiaro_cover_of_layer (GimpLayer *layer, ChiaroPoint corner, gboolean uses_mask, ChiaroRect rect);
ChiaroCover *chiaro_cover_of_shape (const ChiaroShape *shape, ChiaroMatrix matrix, ChiaroRect rect);
void         chiaro_cover_free (ChiaroCover *cover);

/* Whether two of one rectangle differ only within `reach` px or so of their edges, whatever their
 * opacities. FALSE if either is NULL. */
gboolean chiaro_covers_agree (const ChiaroCover *a, const ChiaroCover *b, int reach);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroCover, chiaro_cover_free)
