#include "plugin/shading.h"

#include "plugin/picture.h"

void
chiaro_base_picture_clear (ChiaroBasePicture *picture)
{
  g_clear_pointer (&picture->image, chiaro_image_unref);
  picture->examined = NULL;
}

gboolean
chiaro_shading_add_base (ChiaroScene       *scene,
                         const GPtrArray   *layers,
                         ChiaroBasePicture *picture,
                         GError           **error)
{
  ChiaroShadingSettings *settings = &chiaro_scene_get_settings (scene)->shading;
  g_autofree char       *name = NULL;

  if (! picture->image)
    picture->image = chiaro_picture_merge (layers, &picture->x, &picture->y, error);
  if (! picture->image)
    return FALSE;

  name = gimp_item_get_name (layers->pdata[0]);
  chiaro_scene_set_base_layer (scene, name);
  chiaro_scene_set_texture (scene, name, picture->image);
  settings->layer_x = picture->x;
  settings->layer_y = picture->y;

  return TRUE;
}
