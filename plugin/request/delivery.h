/* From a scene to a layer. */
#pragma once

#include "plugin/request/inputs.h"

/* That of the layer that a scene would give or replace. */
char *chiaro_delivery_name_layer (const ChiaroRequest *request,
                                  const ChiaroInputs  *inputs,
                                  const ChiaroScene   *scene);

/* The layer that a scene would replace, or else the one that its layer would lie just above. NULL
 * if that would go on top. */
GimpLayer *chiaro_delivery_find_place (const ChiaroRequest *request,
                                       const ChiaroInputs  *inputs,
                                       const ChiaroScene   *scene);

typedef struct
{
  ChiaroScene *scene;
  GPtrArray   *drafts; /* scenes in other modes, for the layer to keep; or NULL */
  const char *name; /* of a scene that was given whole; NULL for one that a mode's arguments made */
} ChiaroDelivery;

/* Adds a layer, or fills the one that is to be replaced, and returns it. Its sources are hidden or
 * shown in the same step of undo. On failure the image is as it was. Takes over the scene and the
 * drafts, and leaves the inputs fit only to be cleared. */
GimpLayer *chiaro_deliver (const ChiaroRequest *request,
                           ChiaroInputs        *inputs,
                           ChiaroDelivery       delivery,
                           GError             **error);
