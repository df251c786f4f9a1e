/* The record that a layer keeps in a parasite. */
#pragma once

#include "plugin/album.h"

gboolean chiaro_layer_has_record (GimpLayer *layer);

/* The layer's record, brought up to date with what has happened to the layer and its sources since.
 * Sets whether its pixels were changed in a way that the record cannot make. */
ChiaroRecord *chiaro_layer_open_record (GimpLayer   *layer,
                                        ChiaroAlbum *album,
                                        gboolean    *is_painted,
                                        GError     **error);

/* Attaches the record, with a note of how things stand. Takes over `digest`. */
void chiaro_layer_store_record (GimpLayer         *layer,
                                ChiaroRecord      *record,
                                const ChiaroAlbum *album,
                                char              *digest);
