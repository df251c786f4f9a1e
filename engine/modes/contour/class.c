#include "geometry/shape.h"
#include "io/embedded.h"
#include "io/object-json.h"
#include "modes/contour/contour.h"
#include "modes/contour/export.h"
#include "modes/contour/extent.h"
#include "modes/contour/presets.h"
#include "modes/contour/skeleton.h"
#include "scene/scene.h"

/* The settings' range. */
#define MAX_SKEW 10

/* A released scene has no `surface`, and its `base` did nothing to a lit bevel. It still must not.
 */
static gboolean
read_section (ChiaroObject *object, JsonObject *section, GError **error)
{
  ChiaroContourSettings *contour = &object->settings.contour;

  if (contour->material && contour->output == CHIARO_OUTPUT_COLOR &&
      ! json_object_has_member (section, "output"))
    contour->output = CHIARO_OUTPUT_LIT;
  if (contour->output == CHIARO_OUTPUT_LIT && contour->base == CHIARO_FEATHER_LAYER &&
      contour->surface == CHIARO_SURFACE_BEVEL && ! contour->material &&
      ! json_object_has_member (section, "surface"))
    contour->base = CHIARO_FEATHER_AUTO;

  return chiaro_object_read_base_layer (object, section, "contour", error);
}

static void
write_section (const ChiaroObject *object, JsonBuilder *builder)
{
  const ChiaroContourSettings *contour = &object->settings.contour;

  if (contour->output == CHIARO_OUTPUT_LIT && contour->base == CHIARO_FEATHER_LAYER &&
      contour->surface == CHIARO_SURFACE_BEVEL)
    chiaro_json_write_text (builder, "surface", "bevel");
}

/* Whoever names a material means it to show. */
static gboolean
apply_arguments (ChiaroObject *object, const ChiaroArguments *arguments, GError **error)
{
  ChiaroContourSettings *contour = &object->settings.contour;

  if (! arguments->is_from_user && contour->material && contour->output == CHIARO_OUTPUT_COLOR)
    contour->output = CHIARO_OUTPUT_LIT;

  return TRUE;
}

static void
list_textures (const ChiaroObject *object, GPtrArray *names)
{
  chiaro_parameters_list_pictures (chiaro_contour_info.parameters, &object->settings, names);
}

static void
list_tables (ChiaroObject *object, GArray *tables)
{
  g_array_append_vals (
      tables, &(ChiaroTableValues) { chiaro_contour_info.parameters, &object->settings }, 1);
}

static ChiaroBaseRule
get_base_rule (const ChiaroObject *object)
{
  const ChiaroContourSettings *contour = &object->settings.contour;
  gboolean is_lit = contour->output == CHIARO_OUTPUT_LIT && contour->side == CHIARO_CONTOUR_INSIDE;

  if (contour->output != CHIARO_OUTPUT_OPACITY && ! is_lit)
    return CHIARO_BASE_RULE_NONE;
  if (contour->base == CHIARO_FEATHER_AUTO && contour->side == CHIARO_CONTOUR_INSIDE &&
      (! is_lit || chiaro_shapes_have_areas (object->shapes)))
    return CHIARO_BASE_RULE_SOURCES;

  return contour->base == CHIARO_FEATHER_LAYER ? CHIARO_BASE_RULE_CHOSEN : CHIARO_BASE_RULE_NONE;
}

static ChiaroContent
get_content (const ChiaroSettings *settings)
{
  if (settings->contour.output == CHIARO_OUTPUT_HEIGHT)
    return CHIARO_CONTENT_HEIGHT_MAP;

  return settings->contour.output == CHIARO_OUTPUT_NORMAL ? CHIARO_CONTENT_NORMAL_MAP
                                                          : CHIARO_CONTENT_COLORS;
}

static ChiaroSurface *
solve (const ChiaroObject *object, ChiaroSolveJob *job, GError **error)
{
  return job->backdrop_alpha ? chiaro_contour_solve_on_backdrop (object, job, error)
                             : chiaro_contour_solve (object, CHIARO_ROOF_ATTEMPTS, job, error);
}

static ChiaroMattingPlan
plan_matting (const ChiaroObject *object, const ChiaroSurface *surface)
{
  if (object->settings.contour.side != CHIARO_CONTOUR_INSIDE)
    return (ChiaroMattingPlan) { CHIARO_MATTING_NONE, FALSE };
  if (! chiaro_object_get_used_base_layer (object))
    return (ChiaroMattingPlan) { CHIARO_MATTING_REPLACE, FALSE };

  return (ChiaroMattingPlan) { chiaro_shapes_count_layer_mattes (object->shapes) > 0
                                   ? CHIARO_MATTING_LIMIT
                                   : CHIARO_MATTING_MULTIPLY,
                               TRUE };
}

/* The skew keeps its length, which is a share of the height. */
static void
turn_skew (ChiaroObject *object, ChiaroMatrix matrix)
{
  ChiaroContourSettings *contour = &object->settings.contour;
  double                 x = hypot (matrix.xx, matrix.yx), y = hypot (matrix.xy, matrix.yy);
  ChiaroMatrix turn = { matrix.xx / x, matrix.yx / x, matrix.xy / y, matrix.yy / y, 0, 0 };
  ChiaroPoint  skew =
      chiaro_point_transform ((ChiaroPoint) { contour->skew_x, contour->skew_y }, &turn);

  contour->skew_x = fmin (fmax (skew.x, -MAX_SKEW), MAX_SKEW);
  contour->skew_y = fmin (fmax (skew.y, -MAX_SKEW), MAX_SKEW);
}

void
chiaro_scene_set_contour_gradient (ChiaroScene *scene, ChiaroRamp *ramp)
{
  chiaro_object_set_mode_gradient (chiaro_scene_get_first (scene), CHIARO_MODE_CONTOUR, ramp);
}

extern const struct ChiaroEditClass chiaro_contour_edit_class;

const ChiaroModeClass chiaro_contour_class = {
  .info = &chiaro_contour_info,
  .apply_preset = chiaro_contour_apply_preset,
  .keys = CHIARO_KEYS ("layer", "layer-x", "layer-y"),

  .apply_arguments = apply_arguments,
  .read = read_section,
  .write = write_section,
  .list_textures = list_textures,
  .list_tables = list_tables,
  .get_base_rule = get_base_rule,
  .get_content = get_content,
  .solve = solve,
  .measure_margin = chiaro_contour_measure_margin,
  .approximate = chiaro_contour_approximate,
  .plan_matting = plan_matting,
  .check_export = chiaro_contour_check_export,
  .draw_artwork = chiaro_contour_draw_artwork,
  .transform = turn_skew,
  .edit = &chiaro_contour_edit_class,
};
