/* From a record's scene to a layer that holds it. */
#pragma once

#include "plugin/sources/image-cache.h"

/* Where a new layer goes. */
typedef struct
{
  const char      *name;
  const GPtrArray *below;          /* as for chiaro_layer_insert() */
  GFile *export;                   /* to write as well, or NULL */
  const GPtrArray *toggled;        /* layers to hide or show in the same step, or NULL */
  gboolean         has_print_size; /* the exported file */
} ChiaroDestination;

/* Fails, saying so, if the image cannot hold what the object gives. */
gboolean chiaro_result_check (GimpImage *image, const ChiaroObject *object, GError **error);

/* Checks each object in that way, and gives the scene its pictures. */
gboolean chiaro_result_supply (GimpImage        *image,
                               ChiaroScene      *scene,
                               ChiaroMatrix      placement,
                               ChiaroImageCache *cache,
                               GError          **error);

/* Tells the user if a map that the layer now shows would not survive a plain export. Returns
 * whether it did. */
gboolean chiaro_result_warn (GimpLayer *layer, const ChiaroSettings *settings);

/* Solves the record's first scene, and shows the progress. Fails if nothing of it would be seen. */
ChiaroSurface *chiaro_result_solve (GimpImage        *image,
                                    ChiaroRecord     *record,
                                    ChiaroImageCache *cache,
                                    GError          **error);

/* Each is one step of undo. */
GimpLayer *chiaro_result_add (GimpImage        *image,
                              ChiaroRecord     *record,
                              ChiaroImageCache *cache,
                              ChiaroDestination destination,
                              GError          **error);
gboolean   chiaro_result_replace (GimpLayer              *layer,
                                  ChiaroRecord           *record,
                                  const ChiaroImageCache *cache,
                                  ChiaroSurface          *surface,
                                  GError                **error);
