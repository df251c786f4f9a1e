#include "plugin/mesh.h"

#include "geometry/shape.h"
#include "plugin/picture.h"
#include "ui/modes.h"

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

gboolean
chiaro_mesh_apply_arguments (GimpProcedureConfig *config,
                             GimpImage           *image,
                             ChiaroAlbum         *album,
                             ChiaroScene         *scene,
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

  if (texture_layer)
    {
      const char *name =
          chiaro_album_add (album, &(GPtrArray) { (gpointer *) &texture_layer, 1 }, FALSE);

      for (guint i = 0; i < scene->shapes->len; i++)
        chiaro_shape_set_texture (scene->shapes->pdata[i], name);
    }
  if (uv && ! chiaro_scene_parse_uv (scene, uv, error))
    return FALSE;

  if (color_layer)
    return chiaro_picture_sample (color_layer, scene, error);

  return ! colors || chiaro_scene_parse_colors (scene, colors, error);
}

void
chiaro_mesh_take_arguments (GimpProcedureConfig *config, GimpImage *image, ChiaroScene *scene)
{
#define MESH(name) chiaro_mode_property (config, CHIARO_MODE_DIFFUSION_MESH, name)

  const char *common =
      scene->shapes->len > 0 ? ((ChiaroShape *) scene->shapes->pdata[0])->texture : NULL;

  for (guint i = 0; i < scene->shapes->len; i++)
    if (g_strcmp0 (((ChiaroShape *) scene->shapes->pdata[i])->texture, common) != 0)
      common = NULL;
  if (common && (! *common || ! gimp_image_get_layer_by_name (image, common)))
    common = NULL;

  g_object_set (config, MESH ("colors"), "", MESH ("uv"), "", MESH ("color-layer"), NULL,
                MESH ("color-layer-name"), "", MESH ("texture-layer"), NULL,
                MESH ("texture-layer-name"), common ? common : "", NULL);
  for (guint i = 0; common && i < scene->shapes->len; i++)
    chiaro_shape_set_texture (scene->shapes->pdata[i], NULL);
}
