/* The functions of chiaro.h that address a scene's first object. */
#include "scene/scene.h"

ChiaroSettings *
chiaro_scene_get_settings (ChiaroScene *scene)
{
  return chiaro_object_get_settings (chiaro_scene_get_first (scene));
}

void
chiaro_scene_add_shape (ChiaroScene *scene, ChiaroShape *shape)
{
  chiaro_object_add_shape (chiaro_scene_get_first (scene), shape);
}

gboolean
chiaro_scene_parse_edge_colors (ChiaroScene *scene, const char *text, GError **error)
{
  return chiaro_object_parse_edge_colors (chiaro_scene_get_first (scene), text, error);
}

gboolean
chiaro_scene_parse_colors (ChiaroScene *scene, const char *text, GError **error)
{
  return chiaro_object_parse_colors (chiaro_scene_get_first (scene), text, error);
}

gboolean
chiaro_scene_parse_uv (ChiaroScene *scene, const char *text, GError **error)
{
  return chiaro_object_parse_uv (chiaro_scene_get_first (scene), text, error);
}

gboolean
chiaro_scene_parse_paint (ChiaroScene *scene, const ChiaroPaintText *text, GError **error)
{
  return chiaro_object_parse_paint (chiaro_scene_get_first (scene), text, error);
}

gboolean
chiaro_scene_sample_colors (ChiaroScene     *scene,
                            ChiaroSampleFunc sample,
                            gpointer         data,
                            GError         **error)
{
  return chiaro_object_sample_colors (chiaro_scene_get_first (scene), sample, data, error);
}

gboolean
chiaro_scene_sample_paint (ChiaroScene     *scene,
                           ChiaroSampleFunc sample,
                           gpointer         data,
                           GError         **error)
{
  return chiaro_object_sample_paint (chiaro_scene_get_first (scene), sample, data, error);
}

void
chiaro_scene_set_base_layer (ChiaroScene *scene, const char *name)
{
  chiaro_object_set_base_layer (chiaro_scene_get_first (scene), name);
}

gboolean
chiaro_scene_wants_base_layer (const ChiaroScene *scene)
{
  return chiaro_object_wants_base_layer (chiaro_scene_get_first (scene));
}

void
chiaro_scene_set_texture (ChiaroScene *scene, const char *name, ChiaroImage *image)
{
  chiaro_object_set_texture (chiaro_scene_get_first (scene), name, image);
}
