/* The arguments of a diffusion mesh that give its anchors their values. */
#pragma once

#include "plugin/sources/image-cache.h"

gboolean chiaro_mesh_apply_arguments (GimpProcedureConfig *config,
                                      GimpImage           *image,
                                      ChiaroImageCache    *cache,
                                      ChiaroObject        *scene,
                                      GError             **error);

/* Clears those arguments. If all the scene's shapes have one layer for a texture, moves that there.
 */
void
chiaro_mesh_take_arguments (GimpProcedureConfig *config, GimpImage *image, ChiaroObject *scene);
