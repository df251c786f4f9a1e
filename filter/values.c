#include "filter/values.h"

const ChiaroFilter *
chiaro_filter_find (ChiaroMode mode)
{
  static const ChiaroFilter *const all[] = { &chiaro_contour_filter, &chiaro_style_filter };

  for (gsize i = 0; i < G_N_ELEMENTS (all); i++)
    if (all[i]->mode == mode)
      return all[i];

  return NULL;
}

ChiaroScene *
chiaro_filter_read (const ChiaroFilter *filter, GObject *object, GError **error)
{
  g_autoptr (ChiaroScene) scene = chiaro_scene_new (1, 1);

  chiaro_scene_get_settings (scene)->mode = filter->mode;
  return filter->read (object, chiaro_scene_get_object (scene, 0), error) &&
                 chiaro_scene_check_pictures (scene, error)
             ? g_steal_pointer (&scene)
             : NULL;
}
