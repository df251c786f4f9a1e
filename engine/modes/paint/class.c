#include "modes/paint/export.h"
#include "modes/paint/fit.h"
#include "modes/paint/paint.h"
#include "scene/scene.h"

static gpointer
copy_geometry (gconstpointer geometry)
{
  return geometry ? g_atomic_rc_box_acquire ((gpointer) geometry)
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

static gboolean
apply_arguments (ChiaroObject *object, const ChiaroArguments *arguments, GError **error)
{
  chiaro_object_refit_geometry (object);
  if (! arguments->texture)
    return ! arguments->color_layer || arguments->sample (arguments->color_layer, object, error);

  return object->settings.paint.kind == CHIARO_PAINT_TEXTURE ||
         chiaro_fail (error, CHIARO_ERROR_INVALID,
                      _ ("A texture-layer was given, but only the kind “texture” shows one."));
}

static gboolean
start_draft (ChiaroObject *object, GHashTable *texts, GError **error)
{
  ChiaroPaintText text = { g_hash_table_lookup (texts, "points"),
                           g_hash_table_lookup (texts, "colors"),
                           g_hash_table_lookup (texts, "transform") };

  return chiaro_object_parse_paint (object, &text, error);
}

extern const struct ChiaroEditClass chiaro_paint_edit_class;

const ChiaroModeClass chiaro_paint_class = {
  .info = &chiaro_paint_info,
  .apply_arguments = apply_arguments,
  .start_draft = start_draft,
  .sample = chiaro_object_sample_paint,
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
  .edit = &chiaro_paint_edit_class,
};
