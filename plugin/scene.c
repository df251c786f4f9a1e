#include "plugin/scene.h"

#include <glib/gi18n-lib.h>

#include "plugin/arguments.h"
#include "plugin/picture.h"

/* A layer of the image, or else a picture beside the scene's file, which may be NULL. */
static ChiaroImage *
find_texture (GimpImage *image, GFile *scene_file, const char *name, GError **error)
{
  GimpLayer        *layer = gimp_image_get_layer_by_name (image, name);
  g_autoptr (GFile) folder = scene_file ? g_file_get_parent (scene_file) : NULL;
  g_autoptr (GFile) file = folder ? g_file_resolve_relative_path (folder, name) : NULL;
  GimpImage        *loaded = NULL;
  ChiaroImage      *texture;

  if (! layer && file && g_file_query_exists (file, NULL))
    loaded = gimp_file_load (GIMP_RUN_NONINTERACTIVE, file);
  if (loaded)
    layer = gimp_image_merge_visible_layers (loaded, GIMP_CLIP_TO_IMAGE);

  texture = layer ? chiaro_picture_read (GIMP_DRAWABLE (layer), error) : NULL;
  if (! layer)
    g_set_error (error, CHIARO_ERROR, CHIARO_ERROR_INVALID,
                 _ ("The texture “%s” is neither a layer of the image nor a picture beside the "
                    "scene's file."),
                 name);
  if (loaded)
    gimp_image_delete (loaded);

  return texture;
}

static gboolean
add_textures (ChiaroScene *scene, GimpImage *image, GFile *file, GError **error)
{
  g_auto (GStrv) names = chiaro_scene_list_missing_textures (scene);

  for (char **name = names; *name; name++)
    {
      g_autoptr (ChiaroImage) texture = find_texture (image, file, *name, error);

      if (! texture)
        return FALSE;
      chiaro_scene_set_texture (scene, *name, texture);
    }

  return TRUE;
}

ChiaroScene *
chiaro_scene_from_arguments (GimpProcedureConfig *config,
                             GimpImage           *image,
                             char               **name,
                             GError             **error)
{
  int                     space = gimp_procedure_config_get_choice_id (config, "blend-space");
  g_autofree char        *text = NULL;
  g_autoptr (GFile)       file = NULL;
  g_autoptr (ChiaroScene) scene = NULL;
  g_autofree char        *path = NULL;
  gboolean                dither;

  g_object_get (config, "scene", &text, "file", &file, "dither", &dither, NULL);

  /* Script-Fu has no way to say "no file" but an empty name. */
  path = file ? g_file_get_parse_name (file) : NULL;
  if (path && ! *path)
    g_clear_object (&file);

  if ((text && *text) == (file != NULL))
    {
      g_set_error_literal (error, CHIARO_ERROR, CHIARO_ERROR_INVALID,
                           _ ("Give either scene, as JSON text, or file, but not both."));
      return NULL;
    }

  scene = file ? chiaro_scene_load (file, error) : chiaro_scene_from_json (text, -1, error);
  if (! scene || ! add_textures (scene, image, file, error))
    return NULL;

  chiaro_scene_get_settings (scene)->dither &= dither;
  if (space != CHIARO_BLEND_AS_IN_SCENE)
    chiaro_scene_get_settings (scene)->blend_space = space;

  *name = file ? g_path_get_basename (path) : g_strdup (_ ("Scene"));
  return g_steal_pointer (&scene);
}
