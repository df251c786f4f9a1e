/* The arguments "color-layer" and "texture-layer", for the modes that have them.
 *
 * A drawable cannot be saved among the last values, so the dialog keeps a layer's name instead, in
 * a twin argument whose name ends in "-name". */
#pragma once

#include "plugin/procedures/declare.h"
#include "plugin/sources/image-cache.h"
#include "scene/object.h"

void chiaro_target_declare_layer (const ChiaroTarget *target,
                                  const char         *name,
                                  const char         *label,
                                  const char         *help);

/* NULL if it is blank. */
char *chiaro_arguments_get_text (GimpProcedureConfig *config, ChiaroMode mode, const char *name);

/* The one that a script gave, or else the one that the dialog named in `image`, or else NULL. With
 * no `image`, names are ignored. */
gboolean chiaro_arguments_find_layer (GimpProcedureConfig *config,
                                      ChiaroMode           mode,
                                      GimpImage           *image,
                                      const char          *argument,
                                      GimpDrawable       **found,
                                      GError             **error);

/* Names the layer as the texture of every shape. */
void
chiaro_object_use_texture_layer (ChiaroObject *scene, ChiaroImageCache *cache, GimpDrawable *layer);

/* Clears both arguments of the scene's mode. But if all its shapes have the same layer as their
 * texture, that moves from them to its argument. */
void
chiaro_arguments_take_layers (GimpProcedureConfig *config, GimpImage *image, ChiaroObject *scene);
