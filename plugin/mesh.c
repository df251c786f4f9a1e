#include "plugin/mesh.h"

#include <glib/gi18n-lib.h>

#include "plugin/picture.h"

void
chiaro_texture_clear (ChiaroTexture *texture)
{
  g_clear_pointer (&texture->image, chiaro_image_unref);
  texture->drawable = NULL;
}

/* NULL if it is blank. */
static char *
get_text (GimpProcedureConfig *config, const char *name)
{
  g_autofree char *text = NULL;

  g_object_get (config, chiaro_mode_property (config, CHIARO_MODE_DIFFUSION_MESH, name), &text,
                NULL);
  return text && text[strspn (text, " \t\r\n")] ? g_steal_pointer (&text) : NULL;
}

/* The one that a script gave, or else the one that the dialog named, or else NULL. */
static gboolean
find_layer (GimpProcedureConfig *config,
            GimpImage           *image,
            const char          *argument,
            GimpDrawable       **found,
            GError             **error)
{
  g_autofree char         *twin = g_strconcat (argument, "-name", NULL);
  g_autofree char         *name = get_text (config, twin);
  g_autoptr (GimpDrawable) given = NULL;

  g_object_get (config, chiaro_mode_property (config, CHIARO_MODE_DIFFUSION_MESH, argument), &given,
                NULL);
  *found = given || ! name ? given : (GimpDrawable *) gimp_image_get_layer_by_name (image, name);
  if (*found || ! name)
    return TRUE;

  g_set_error (error, CHIARO_ERROR, CHIARO_ERROR_INVALID, _ ("The image has no layer named “%s”."),
               name);
  return FALSE;
}

static gboolean
apply_texture (GimpDrawable    *drawable,
               ChiaroTexture   *texture,
               ChiaroScene     *scene,
               const GPtrArray *shapes,
               GError         **error)
{
  g_autofree char *name = gimp_item_get_name (GIMP_ITEM (drawable));

  if (texture->drawable != drawable || ! texture->image)
    {
      chiaro_texture_clear (texture);
      *texture = (ChiaroTexture) { drawable, chiaro_picture_read (drawable, error) };
    }
  if (! texture->image)
    return FALSE;

  chiaro_scene_set_texture (scene, name, texture->image);
  for (guint i = 0; i < shapes->len; i++)
    chiaro_shape_set_texture (shapes->pdata[i], name);

  return TRUE;
}

gboolean
chiaro_mesh_apply_arguments (GimpProcedureConfig *config,
                             GimpImage           *image,
                             ChiaroTexture       *texture,
                             ChiaroScene         *scene,
                             const GPtrArray     *shapes,
                             GError             **error)
{
  g_autofree char *colors = get_text (config, "colors");
  g_autofree char *uv = get_text (config, "uv");
  GimpDrawable    *color_layer, *texture_layer;

  if (! find_layer (config, image, "color-layer", &color_layer, error) ||
      ! find_layer (config, image, "texture-layer", &texture_layer, error))
    return FALSE;

  if (uv && ! texture_layer)
    {
      g_set_error_literal (error, CHIARO_ERROR, CHIARO_ERROR_INVALID,
                           _ ("Texture coordinates were given, but no texture-layer."));
      return FALSE;
    }

  if ((texture_layer && ! apply_texture (texture_layer, texture, scene, shapes, error)) ||
      (uv && ! chiaro_scene_parse_uv (scene, uv, error)))
    return FALSE;

  if (color_layer)
    return chiaro_picture_sample (color_layer, scene, error);

  return ! colors || chiaro_scene_parse_colors (scene, colors, error);
}
