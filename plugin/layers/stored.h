/* The record that a layer keeps in a parasite. */
#pragma once

#include "plugin/image/links.h"
#include "plugin/sources/image-cache.h"
#include "plugin/sources/lookup.h"

typedef struct
{
  ChiaroTieBreak tie_break;
  GString       *notices; /* gets a line for each source that is not followed */
  gboolean is_painted;    /* set if the pixels were changed in a way that the record cannot make */
} ChiaroOpening;

/* The layer's record, brought up to date with what has happened to the layer and its sources since.
 */
ChiaroRecord *chiaro_layer_open_record_with (GimpLayer        *layer,
                                             ChiaroImageCache *cache,
                                             ChiaroOpening    *opening,
                                             GError          **error);

/* The same, for a user who is asked and told at once. */
ChiaroRecord *chiaro_layer_open_record (GimpLayer        *layer,
                                        ChiaroImageCache *cache,
                                        gboolean         *is_painted,
                                        GError          **error);

/* Attaches the record, with a note of how things stand, and links its sources. That takes several
 * steps of undo, which the caller groups. Takes over `digest`. */
void chiaro_layer_store_record (GimpLayer              *layer,
                                ChiaroRecord           *record,
                                const ChiaroImageCache *cache,
                                char                   *digest);

/* The layers with a record that are `chosen`, or in groups that are; with NULL, all. They come
 * bottom first, since a layer may shade one below it. */
GPtrArray *chiaro_image_list_results (GimpImage *image, GPtrArray *chosen);

/* Puts the layer's name before the error's message. Returns FALSE. */
gboolean chiaro_layer_blame (GimpLayer *layer, GError **error);
