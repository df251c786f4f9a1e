#include "export/job.h"
#include "io/lists.h"
#include "modes/mesh/lists.h"
#include "modes/mesh/mesh.h"
#include "modes/mesh/scatter.h"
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
    for (int side = 0; side < 2; side++)
      {
        ChiaroFlank flank = chiaro_cursor_get_flank (&at, side);

        if (flank.has_color ? ! chiaro_export_check_color (flank.color, error)
                            : ! flank.is_free && ! chiaro_export_check_gradient (object, error))
          return FALSE;
      }

  return ! is_svg || chiaro_fail (error, CHIARO_ERROR_INVALID,
                                  _ ("SVG cannot express a diffusion mesh. Export it to PDF."));
}

static gboolean
draw_artwork (const ChiaroExportJob *job, GError **error)
{
  if (job->object->settings.mesh.grain > 0)
    chiaro_surface_warn (job->whole, _ ("The file has the colors without their grain."));

  return chiaro_cells_draw (job, error);
}

static gboolean
start_draft (ChiaroObject *object, GHashTable *texts, GError **error)
{
  const char *palette = g_hash_table_lookup (texts, "palette");

  return ! palette || chiaro_mesh_scatter (object, palette, error);
}

static gboolean
has_free_anchors (const char *colors)
{
  g_auto (GStrv) items = chiaro_list_split (colors);

  for (char **item = items; *item; item++)
    if (chiaro_list_is_none (*item))
      return TRUE;

  return FALSE;
}

static gboolean
apply_arguments (ChiaroObject *object, const ChiaroArguments *arguments, GError **error)
{
  const char *colors = g_hash_table_lookup (arguments->texts, "colors");
  const char *uv = g_hash_table_lookup (arguments->texts, "uv");
  const char *rights = g_hash_table_lookup (arguments->texts, "right-colors");
  const char *spread = g_hash_table_lookup (arguments->texts, "spread");
  const char *blur = g_hash_table_lookup (arguments->texts, "blur");

  if (uv && ! arguments->texture)
    return chiaro_fail (error, CHIARO_ERROR_INVALID,
                        _ ("Texture coordinates were given, but no texture-layer."));

  /* With a layer, the lists still say which sides there are, and which of them are free. */
  if (arguments->color_layer && colors && ! has_free_anchors (colors))
    colors = NULL;

  return (! uv || chiaro_object_parse_uv (object, uv, error)) &&
         (! colors || chiaro_object_parse_colors (object, colors, error)) &&
         (! rights || chiaro_object_parse_right_colors (object, rights, error)) &&
         (! spread ||
          chiaro_object_parse_lengths (object, CHIARO_VALUE_SPREAD, "spread", spread, error)) &&
         (! blur || chiaro_object_parse_lengths (object, CHIARO_VALUE_BLUR, "blur", blur, error)) &&
         (! arguments->color_layer || arguments->sample (arguments->color_layer, object, error));
}

extern const struct ChiaroEditClass chiaro_mesh_edit_class;

const ChiaroModeClass chiaro_mesh_class = {
  .info = &chiaro_mesh_info,
  .apply_arguments = apply_arguments,
  .start_draft = start_draft,
  .sample = chiaro_object_sample_colors,
  .anchors.key = "hard",
  .list_textures = list_textures,
  .solve = chiaro_mesh_solve,
  .refine = chiaro_mesh_refine,
  .plan_matting = plan_matting,
  .check_export = check_export,
  .draw_artwork = draw_artwork,
  .edit = &chiaro_mesh_edit_class,
};
