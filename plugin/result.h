/* From a record's scene to a layer that holds it. */
#pragma once

#include "plugin/album.h"

/* Solves the record's first scene, and shows the progress. Fails if nothing of it would be seen. */
ChiaroSurface *
chiaro_result_solve (GimpImage *image, ChiaroRecord *record, ChiaroAlbum *album, GError **error);

/* Each is one step of undo. `below` is as for chiaro_layer_insert(). */
GimpLayer *chiaro_result_add (GimpImage       *image,
                              ChiaroRecord    *record,
                              ChiaroAlbum     *album,
                              const char      *name,
                              const GPtrArray *below,
                              GError         **error);
gboolean   chiaro_result_replace (GimpLayer         *layer,
                                  ChiaroRecord      *record,
                                  const ChiaroAlbum *album,
                                  ChiaroSurface     *surface,
                                  GError           **error);
