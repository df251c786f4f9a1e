#include "modes/blend/blend.h"
#include "scene/mode.h"
#include "scene/scene.h"

void
chiaro_scene_set_blend_gradient (ChiaroScene *scene, ChiaroRamp *ramp)
{
  chiaro_object_set_mode_gradient (chiaro_scene_get_first (scene), CHIARO_MODE_BLEND, ramp);
}

const ChiaroModeClass chiaro_blend_class = {
  .name = "blend",
  .parameters = chiaro_blend_parameters,
  .settings = offsetof (ChiaroSettings, blend),
  .has_gradient = TRUE,
  .solve = chiaro_blend_solve,
};
