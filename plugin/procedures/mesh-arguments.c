#include "plugin/procedures/mesh-arguments.h"

#include "plugin/procedures/layer-arguments.h"
#include "plugin/sources/picture.h"

#define MODE CHIARO_MODE_DIFFUSION_MESH

gboolean
chiaro_mesh_apply_arguments (GimpProcedureConfig *config,
                             GimpImage           *image,
                             ChiaroImageCache    *cache,
                             ChiaroObject        *scene,
                             GError             **error)
{
  g_autofree char *colors = chiaro_arguments_get_text (config, MODE, "colors");
  g_autofree char *uv = chiaro_arguments_get_text (config, MODE, "uv");
  GimpDrawable    *color_layer, *texture_layer;

  if (! chiaro_arguments_find_layer (config, MODE, image, "color-layer", &color_layer, error) ||
      ! chiaro_arguments_find_layer (config, MODE, image, "texture-layer", &texture_layer, error))
    return FALSE;

  if (uv && ! texture_layer)
    {
      g_set_error_literal (error, CHIARO_ERROR, CHIARO_ERROR_INVALID,
                           _ ("Texture coordinates were given, but no texture-layer."));
      return FALSE;
    }

  if (texture_layer)
    chiaro_object_use_texture_layer (scene, cache, texture_layer);
  if (uv && ! chiaro_object_parse_uv (scene, uv, error))
    return FALSE;

  if (color_layer)
    return chiaro_picture_sample (color_layer, scene, error);

  return ! colors || chiaro_object_parse_colors (scene, colors, error);
}

void
chiaro_mesh_take_arguments (GimpProcedureConfig *config, GimpImage *image, ChiaroObject *scene)
{
  g_object_set (config, chiaro_mode_property (config, MODE, "colors"), "",
                chiaro_mode_property (config, MODE, "uv"), "", NULL);
  chiaro_arguments_take_layers (config, image, scene);
}
