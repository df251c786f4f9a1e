#include "export/job.h"
#include "modes/mesh/mesh.h"
#include "scene/cursor.h"
#include "scene/scene.h"

static void
list_textures (const ChiaroObject *object, GPtrArray *names)
{
  for (guint i = 0; i < object->shapes->len; i++)
    g_ptr_array_add (names, ((ChiaroShape *) object->shapes->pdata[i])->texture);
}

static ChiaroMattingPlan
plan_matting (const ChiaroObject *object, const ChiaroSurface *surface)
{
  return (ChiaroMattingPlan) { CHIARO_MATTING_REPLACE, FALSE };
}

void
chiaro_scene_set_mesh_gradient (ChiaroScene *scene, ChiaroRamp *ramp)
{
  chiaro_object_set_mode_gradient (chiaro_scene_get_first (scene), CHIARO_MODE_DIFFUSION_MESH,
                                   ramp);
}

static gboolean
check_export (const ChiaroObject *object, gboolean is_svg, GError **error)
{
  CHIARO_FOR_ANCHORS (at, object)
    if (chiaro_cursor_get_color (&at)
            ? ! chiaro_export_check_color (*chiaro_cursor_get_color (&at), error)
            : ! chiaro_export_check_gradient (object, error))
      return FALSE;

  return ! is_svg || chiaro_fail (error, CHIARO_ERROR_INVALID,
                                  _ ("SVG cannot express a diffusion mesh. Export it to PDF."));
}

static gboolean
apply_arguments (ChiaroObject *object, const ChiaroArguments *arguments, GError **error)
{
  const char *colors = g_hash_table_lookup (arguments->texts, "colors");
  const char *uv = g_hash_table_lookup (arguments->texts, "uv");

  if (uv && ! arguments->texture)
    return chiaro_fail (error, CHIARO_ERROR_INVALID,
                        _ ("Texture coordinates were given, but no texture-layer."));
  if (uv && ! chiaro_object_parse_uv (object, uv, error))
    return FALSE;
  if (arguments->color_layer)
    return arguments->sample (arguments->color_layer, object, error);

  return ! colors || chiaro_object_parse_colors (object, colors, error);
}

extern const struct ChiaroEditClass chiaro_mesh_edit_class;

const ChiaroModeClass chiaro_mesh_class = {
  .info = &chiaro_mesh_info,
  .apply_arguments = apply_arguments,
  .sample = chiaro_object_sample_colors,
  .anchors.key = "hard",
  .list_textures = list_textures,
  .solve = chiaro_mesh_solve,
  .refine = chiaro_mesh_refine,
  .plan_matting = plan_matting,
  .check_export = check_export,
  .edit = &chiaro_mesh_edit_class,
};
