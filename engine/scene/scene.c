#include "scene/scene.h"

#include "color/ramp.h"

ChiaroScene *
chiaro_scene_new (int width, int height)
{
  ChiaroScene *scene = g_new (ChiaroScene, 1);

  scene->settings = (ChiaroSettings) {
    .width = width,
    .height = height,
    .mode = CHIARO_MODE_CONTOUR,
    .blend_space = CHIARO_BLEND_PERCEPTUAL,
    .dither = TRUE,
    .contour = { .fit = CHIARO_FIT_SHAPE, .miter_limit = 4 },
  };
  scene->shapes = g_ptr_array_new_with_free_func ((GDestroyNotify) chiaro_shape_free);
  scene->contour_gradient = chiaro_ramp_new_default ();

  return scene;
}

void
chiaro_scene_free (ChiaroScene *scene)
{
  if (! scene)
    return;

  g_ptr_array_unref (scene->shapes);
  chiaro_ramp_unref (scene->contour_gradient);
  g_free (scene);
}

ChiaroSettings *
chiaro_scene_get_settings (ChiaroScene *scene)
{
  return &scene->settings;
}

void
chiaro_scene_add_shape (ChiaroScene *scene, ChiaroShape *shape)
{
  g_ptr_array_add (scene->shapes, shape);
}

void
chiaro_scene_set_contour_gradient (ChiaroScene *scene, ChiaroRamp *ramp)
{
  ChiaroRamp *old = scene->contour_gradient;

  scene->contour_gradient = chiaro_ramp_ref (ramp);
  chiaro_ramp_unref (old);
}
