#include "export/job.h"
#include "modes/blend/blend.h"
#include "modes/blend/edge.h"
#include "scene/cursor.h"
#include "scene/scene.h"

void
chiaro_scene_set_blend_gradient (ChiaroScene *scene, ChiaroRamp *ramp)
{
  chiaro_object_set_mode_gradient (chiaro_scene_get_first (scene), CHIARO_MODE_BLEND, ramp);
}

static gboolean
check_export (const ChiaroObject *object, gboolean is_svg, GError **error)
{
  gboolean has_colors = chiaro_blend_has_colors (object);

  CHIARO_FOR_ANCHORS (at, object)
    for (int kind = CHIARO_VALUE_COLOR; has_colors && kind <= CHIARO_VALUE_ARRIVAL; kind++)
      {
        const ChiaroColor *color = chiaro_cursor_get_value (&at, kind);

        if (color && ! chiaro_export_check_color (*color, error))
          return FALSE;
      }

  return (has_colors || chiaro_export_check_gradient (object, error)) &&
         (! is_svg || chiaro_fail (error, CHIARO_ERROR_INVALID,
                                   _ ("SVG cannot express a blend. Export it to PDF.")));
}

static gboolean
apply_arguments (ChiaroObject *object, const ChiaroArguments *arguments, GError **error)
{
  const char *colors = g_hash_table_lookup (arguments->texts, "colors");

  return ! colors || chiaro_object_parse_edge_colors (object, colors, error);
}

extern const struct ChiaroEditClass chiaro_blend_edit_class;

const ChiaroModeClass chiaro_blend_class = {
  .info = &chiaro_blend_info,
  .apply_arguments = apply_arguments,
  .anchors.key = "flips",
  .solve = chiaro_blend_solve,
  .check_export = check_export,
  .edit = &chiaro_blend_edit_class,
};
