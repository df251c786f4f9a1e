/* The arguments of a diffusion mesh that give its anchors their values. */
#pragma once

#include "ui/modes.h"

/* A texture that has been read, kept so that the preview need not read it again. */
typedef struct
{
  GimpDrawable *drawable;
  ChiaroImage  *image;
} ChiaroTexture;

void chiaro_texture_clear (ChiaroTexture *texture);

/* `shapes` are the scene's. */
gboolean chiaro_mesh_apply_arguments (GimpProcedureConfig *config,
                                      GimpImage           *image,
                                      ChiaroTexture       *texture,
                                      ChiaroScene         *scene,
                                      const GPtrArray     *shapes,
                                      GError             **error);
