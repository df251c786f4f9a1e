#include "geometry/shape.h"
#include "io/object-json.h"
#include "modes/contour/contour.h"
#include "modes/contour/export.h"
#include "modes/contour/extent.h"
#include "modes/contour/presets.h"
#include "modes/contour/skeleton.h"
#include "scene/scene.h"

/* The settings' range. */
#define MAX_SKEW 10

static gboolean
read_layer (ChiaroObject *object, JsonObject *section, GError **error)
{
  return chiaro_object_read_base_layer (object, section, "contour", error);
}

static ChiaroBaseRule
get_base_rule (const ChiaroObject *object)
{
  const ChiaroContourSettings *contour = &object->settings.contour;

  if (contour->output != CHIARO_OUTPUT_OPACITY)
    return CHIARO_BASE_RULE_NONE;
  if (contour->base == CHIARO_FEATHER_AUTO && contour->side == CHIARO_CONTOUR_INSIDE)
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

  .read = read_layer,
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
