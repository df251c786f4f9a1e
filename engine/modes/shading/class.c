#include "edit/merge.h"
#include "edit/strand.h"
#include "export/job.h"
#include "geometry/shape.h"
#include "modes/shading/json.h"
#include "modes/shading/shading.h"
#include "scene/cursor.h"
#include "scene/object.h"

static gpointer
copy_seeds (gconstpointer seeds)
{
  return seeds ? g_array_copy ((GArray *) seeds) : g_array_new (FALSE, FALSE, sizeof (ChiaroSeed));
}

static gboolean
are_same_seeds (gconstpointer first, gconstpointer second)
{
  const GArray *a = first, *b = second;

  return a->len == b->len &&
         (a->len == 0 || memcmp (a->data, b->data, a->len * sizeof (ChiaroSeed)) == 0);
}

static ChiaroBaseRule
get_base_rule (const ChiaroObject *object)
{
  const ChiaroSettings *settings = &object->settings;

  if (settings->shading.base == CHIARO_BASE_REGIONS ||
      settings->shading.output != CHIARO_SHADING_SHADED)
    return CHIARO_BASE_RULE_NONE;

  return settings->shading.base == CHIARO_BASE_AUTO ? CHIARO_BASE_RULE_UNLESS_BLANK
                                                    : CHIARO_BASE_RULE_CHOSEN;
}

static void
forgo_base_layer (ChiaroSettings *settings)
{
  settings->shading.base = CHIARO_BASE_REGIONS;
}

/* A selection only says where a layer is shaded, and takes nothing from it. */
static ChiaroMattingPlan
plan_matting (const ChiaroObject *object, const ChiaroSurface *surface)
{
  ChiaroShadingOutput output = object->settings.shading.output;
  gboolean            are_all_layers =
      chiaro_shapes_count_layer_mattes (object->shapes) == object->shapes->len;

  if (chiaro_object_get_used_base_layer (object))
    return (ChiaroMattingPlan) { are_all_layers ? CHIARO_MATTING_LIMIT : CHIARO_MATTING_NONE,
                                 FALSE };
  if (! surface->keeps_inside || output == CHIARO_SHADING_HEIGHT)
    return (ChiaroMattingPlan) { CHIARO_MATTING_NONE, FALSE };

  return output == CHIARO_SHADING_SHADED ? (ChiaroMattingPlan) { CHIARO_MATTING_REPLACE, TRUE }
                                         : (ChiaroMattingPlan) { CHIARO_MATTING_MULTIPLY, FALSE };
}

static void
place_base_layer (ChiaroObject *object, ChiaroPoint corner)
{
  object->settings.shading.layer_x = (int) round (chiaro_point_clamp (corner).x);
  object->settings.shading.layer_y = (int) round (chiaro_point_clamp (corner).y);
}

static void
leave_canvas (ChiaroSettings *settings)
{
  settings->shading.shade = chiaro_settings_get_usual_shade (settings);
}

static void
transform (ChiaroObject *object, ChiaroMatrix matrix)
{
  ChiaroShadingSettings *shading = &object->settings.shading;
  GArray                *seeds = chiaro_object_get_seeds (object);
  ChiaroPoint            corner = { shading->layer_x, shading->layer_y };

  for (guint i = 0; i < seeds->len; i++)
    {
      ChiaroPoint *point = &g_array_index (seeds, ChiaroSeed, i).point;

      *point = chiaro_point_clamp (chiaro_point_transform (*point, &matrix));
    }

  if (chiaro_matrix_determinant (matrix) < 0)
    shading->sides = chiaro_sides_mirror (shading->sides);
  place_base_layer (object, chiaro_point_transform (corner, &matrix));
}

static void
follow (ChiaroObject *object, const GPtrArray *old_shapes, const ChiaroCarriers *carriers)
{
  GArray *seeds = chiaro_object_get_seeds (object);

  for (guint i = 0; i < seeds->len; i++)
    chiaro_carriers_move (carriers, &g_array_index (seeds, ChiaroSeed, i).point);
}

static gboolean
check_export (const ChiaroObject *object, gboolean is_svg, GError **error)
{
  const ChiaroShadingSettings *shading = &object->settings.shading;
  const GArray                *seeds = chiaro_object_get_seeds (object);

  if (chiaro_object_get_used_base_layer (object))
    return chiaro_fail (
        error, CHIARO_ERROR_INVALID,
        _ ("A shaded layer cannot be exported, since it would be a bitmap in the file. "
           "Use the regions as the base."));
  if (shading->apply != CHIARO_APPLY_LIGHTNESS && shading->output != CHIARO_SHADING_HEIGHT)
    CHIARO_FOR_ANCHORS (at, object)
      for (int side = 0; side < 2; side++)
        if (! chiaro_export_check_color (
                chiaro_shape_get_shade (at.shape, chiaro_cursor_place (&at), side, shading->shade)
                    .color,
                error))
          return FALSE;
  for (guint i = 0; shading->output == CHIARO_SHADING_SHADED && i < seeds->len; i++)
    if (! chiaro_export_check_color (g_array_index (seeds, ChiaroSeed, i).color, error))
      return FALSE;

  return ! is_svg || chiaro_fail (error, CHIARO_ERROR_INVALID,
                                  _ ("SVG cannot express shading curves. Export them to PDF."));
}

extern const struct ChiaroEditClass chiaro_shading_edit_class;

const ChiaroModeClass chiaro_shading_class = {
  .info = &chiaro_shading_info,
  .anchors = { "curves", sizeof (ChiaroShades), chiaro_curves_read_json, chiaro_curves_write_json,
               chiaro_shades_mix, chiaro_shades_swap_sides, chiaro_shades_scale },
  .copy_data = copy_seeds,
  .is_same_data = are_same_seeds,
  .free_data = (GDestroyNotify) g_array_unref,
  .keys = CHIARO_KEYS ("layer", "regions"),
  .read = chiaro_shading_read_json,
  .write = chiaro_shading_write_json,
  .get_base_rule = get_base_rule,
  .forgo_base_layer = forgo_base_layer,
  .place_base_layer = place_base_layer,
  .solve = chiaro_shading_solve,
  .plan_matting = plan_matting,
  .check_export = check_export,
  .leave_canvas = leave_canvas,
  .transform = transform,
  .follow = follow,
  .edit = &chiaro_shading_edit_class,
};
