/* One call of a procedure: from the image and the arguments to a scene, and on to a layer. */
#pragma once

#include "ui/host.h"

typedef struct ChiaroRequest ChiaroRequest;

/* `drawables` ends with NULL, or is NULL. Fails if no settings could make the call succeed. */
ChiaroRequest *chiaro_request_new (GimpImage           *image,
                                   GimpDrawable       **drawables,
                                   GimpProcedureConfig *config,
                                   GimpRunMode          run_mode,
                                   GError             **error);
void           chiaro_request_free (ChiaroRequest *request);

/* What the dialog needs for its preview. The request owns it. */
const ChiaroHost *chiaro_request_get_host (ChiaroRequest *request);

/* Adds the layer that the present arguments give. On failure the image is as it was. */
GimpLayer *chiaro_request_run (ChiaroRequest *request, GError **error);

/* The same, for the arguments of plug-in-chiaro-scene. */
GimpLayer *chiaro_request_run_scene (ChiaroRequest *request, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (ChiaroRequest, chiaro_request_free)
