#include "modes/paint/export.h"
#include "modes/paint/fit.h"
#include "modes/paint/follow.h"
#include "modes/paint/json.h"
#include "modes/paint/paint.h"
#include "scene/mode.h"
#include "scene/scene.h"

static gpointer
copy_geometry (gconstpointer geometry)
{
  return geometry ? chiaro_paint_geometry_copy (geometry)
                  : chiaro_paint_geometry_new (&(ChiaroPaintSettings) { 0 });
}

static void
list_textures (const ChiaroObject *object, GPtrArray *names)
{
  g_ptr_array_add (names, (gpointer) chiaro_object_get_paint_texture (object));
}

void
chiaro_scene_set_paint_gradient (ChiaroScene *scene, ChiaroRamp *ramp)
{
  chiaro_object_set_mode_gradient (chiaro_scene_get_first (scene), CHIARO_MODE_PAINT, ramp);
}

const ChiaroModeClass chiaro_paint_class = {
  .name = "paint",
  .parameters = chiaro_paint_parameters,
  .settings = offsetof (ChiaroSettings, paint),
  .has_gradient = TRUE,
  .copy_data = copy_geometry,
  .free_data = (GDestroyNotify) chiaro_paint_geometry_free,
  .keys = CHIARO_KEYS ("points", "colors", "transform"),
  .read = chiaro_paint_read_json,
  .write = chiaro_paint_write_json,
  .list_textures = list_textures,
  .solve = chiaro_paint_solve,
  .check_export = chiaro_paint_check_export,
  .draw_artwork = chiaro_paint_draw_artwork,
  .transform = chiaro_paint_transform,
  .follow = chiaro_paint_follow,
};
