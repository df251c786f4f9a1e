/* What has been read from the image for a request: outlines and pictures. */
#pragma once

#include "plugin/request/request.h"
#include "plugin/sources/image-cache.h"

typedef struct
{
  ChiaroRecord     *record;   /* has the origins of every draft, and no scenes */
  guint             n_stored; /* how many of those came with a reopened layer */
  GPtrArray        *hidden;   /* that layer's sources, if they were all hidden then */
  ChiaroImageCache *cache;
} ChiaroInputs;

ChiaroInputs chiaro_inputs_make (GimpImage *image);
void         chiaro_inputs_clear (ChiaroInputs *inputs);

/* An untouched draft for the arguments' mode: on the sources of `model`, or if that is NULL, on
 * those that the arguments name, which are read now. */
ChiaroObject *chiaro_inputs_start_draft (ChiaroInputs        *inputs,
                                         const ChiaroRequest *request,
                                         const ChiaroObject  *model,
                                         GError             **error);

/* The layers that an object's shapes came from, top first. */
GPtrArray *chiaro_inputs_list_layers (const ChiaroInputs *inputs,
                                      GimpImage          *image,
                                      const ChiaroObject *object);

/* From the image's coordinates to the scene's. */
ChiaroMatrix chiaro_inputs_get_placement (const ChiaroInputs *inputs, const ChiaroScene *scene);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (ChiaroInputs, chiaro_inputs_clear)
