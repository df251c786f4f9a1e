#include "plugin/procedures/scene.h"

#include "plugin/procedures/arguments.h"

ChiaroScene *
chiaro_scene_from_file (GFile *file, ChiaroImageCache *cache, GError **error)
{
  g_autoptr (GFile) folder = g_file_get_parent (file);

  chiaro_image_cache_set_folder (cache, folder);
  return chiaro_scene_load (file, error);
}

ChiaroScene *
chiaro_scene_from_arguments (GimpProcedureConfig *config,
                             ChiaroImageCache    *cache,
                             char               **name,
                             GError             **error)
{
  int                     space = gimp_procedure_config_get_choice_id (config, "blend-space");
  g_autofree char        *text = NULL;
  g_autoptr (GFile)       file = chiaro_arguments_get_file (config, "file");
  g_autoptr (ChiaroScene) scene = NULL;
  g_autofree char        *path = file ? g_file_get_parse_name (file) : NULL;
  gboolean                dither;

  g_object_get (config, "scene", &text, "dither", &dither, NULL);

  if ((text && *text) == (file != NULL))
    {
      g_set_error_literal (error, CHIARO_ERROR, CHIARO_ERROR_INVALID,
                           _ ("Give either scene, as JSON text, or file, but not both."));
      return NULL;
    }

  scene =
      file ? chiaro_scene_from_file (file, cache, error) : chiaro_scene_from_json (text, -1, error);
  if (! scene)
    return NULL;

  for (int i = 0; i < chiaro_scene_count_objects (scene); i++)
    {
      ChiaroSettings *settings = chiaro_object_get_settings (chiaro_scene_get_object (scene, i));

      settings->dither &= dither;
      if (space != CHIARO_BLEND_AS_IN_SCENE)
        settings->blend_space = space;
    }

  *name = file ? g_path_get_basename (path) : g_strdup (_ ("Scene"));
  return g_steal_pointer (&scene);
}
