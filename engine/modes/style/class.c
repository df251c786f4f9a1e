/* The style mode: a stack of effects on one source. */
#include "io/embedded.h"
#include "io/object-json.h"
#include "modes/style/export.h"
#include "modes/style/lettering.h"
#include "modes/style/solve.h"

static gpointer
copy_style (gconstpointer style)
{
  return style ? chiaro_style_copy (style) : NULL;
}

/* Names do not show. */
static gboolean
is_same_style (gconstpointer first, gconstpointer second)
{
  const ChiaroStyle *a = first, *b = second;
  gboolean           is_same = a->size == b->size && a->light_angle == b->light_angle &&
                     a->light_elevation == b->light_elevation && a->effects->len == b->effects->len;

  for (guint i = 0; is_same && i < a->effects->len; i++)
    {
      ChiaroEffect effect;

      memcpy (&effect, a->effects->pdata[i], sizeof effect);
      effect.name = ((ChiaroEffect *) b->effects->pdata[i])->name;
      is_same = memcmp ((guint8 *) &effect, b->effects->pdata[i], sizeof effect) == 0;
    }

  return is_same;
}

/* That of the largest text among the shapes, if any came from text. */
static void
take_font_size (ChiaroObject *object)
{
  double size = 0;

  for (guint i = 0; i < object->shapes->len; i++)
    size = MAX (size, ((ChiaroShape *) object->shapes->pdata[i])->font_size);
  if (size > 0)
    object->settings.style.font_size = MIN (size, CHIARO_MAX_COORDINATE);
}

static gboolean
apply_arguments (ChiaroObject *object, const ChiaroArguments *arguments, GError **error)
{
  const char             *text = g_hash_table_lookup (arguments->texts, "style");
  const char             *css = g_hash_table_lookup (arguments->texts, "main-color");
  g_autoptr (ChiaroStyle) style = chiaro_style_find (text ? text : "", error);
  ChiaroColor             color;

  if (! style)
    return FALSE;
  if (css && ! chiaro_color_parse (css, &color))
    return chiaro_fail (error, CHIARO_ERROR_INVALID, _ ("%s is not a color."), "main-color");

  if (css)
    chiaro_style_recolor (style, color);
  chiaro_object_set_style (object, style);
  take_font_size (object);

  return TRUE;
}

static char *
get_text (const ChiaroObject *object, const char *name)
{
  return g_str_equal (name, "style") && chiaro_object_get_style (object)
             ? chiaro_style_to_json (chiaro_object_get_style (object))
             : NULL;
}

static gboolean
is_shorthand (JsonNode *section)
{
  return JSON_NODE_HOLDS_VALUE (section) ||
         (JSON_NODE_HOLDS_OBJECT (section) &&
          json_object_has_member (json_node_get_object (section), CHIARO_STYLE_KEY));
}

static gboolean
read_json (ChiaroObject *object, JsonObject *section, GError **error)
{
  JsonNode    *node = json_object_get_member (section, "style");
  const char  *name = node && JSON_NODE_HOLDS_VALUE (node) ? json_node_get_string (node) : NULL;
  ChiaroStyle *style;

  if (! node)
    return TRUE;

  style = name ? chiaro_style_find_named (name, error) : chiaro_style_read_json (node, error);
  g_prefix_error (error, "style: ");
  object->data[CHIARO_MODE_STYLE] = style;

  return style && chiaro_object_read_base_layer (object, section, "style", error);
}

static void
write_json (const ChiaroObject *object, JsonBuilder *builder)
{
  if (object->data[CHIARO_MODE_STYLE])
    chiaro_style_write_json (object->data[CHIARO_MODE_STYLE],
                             json_builder_set_member_name (builder, "style"));
}

static ChiaroBaseRule
get_base_rule (const ChiaroObject *object)
{
  const ChiaroStyle *style = chiaro_object_get_style (object);
  ChiaroBaseRule     rule = CHIARO_BASE_RULE_NONE;

  for (guint i = 0; style && i < style->effects->len; i++)
    {
      const ChiaroEffect *effect = style->effects->pdata[i];

      if (effect->compositing.visible && effect->paint == CHIARO_EFFECT_PAINT_SOURCE)
        rule = CHIARO_BASE_RULE_CHOSEN;
      else if (effect->compositing.visible && effect->kind == CHIARO_EFFECT_CONTOUR &&
               effect->settings.contour.output == CHIARO_OUTPUT_OPACITY)
        rule = MAX (rule, chiaro_contour_class.get_base_rule (
                              &(ChiaroObject) { .settings = effect->settings }));
    }

  return rule;
}

static void
list_textures (const ChiaroObject *object, GPtrArray *names)
{
  const ChiaroStyle *style = chiaro_object_get_style (object);

  for (guint i = 0; style && i < style->effects->len; i++)
    chiaro_parameters_list_pictures (
        chiaro_effect_kind_get_parameters (((ChiaroEffect *) style->effects->pdata[i])->kind),
        style->effects->pdata[i], names);
}

static void
list_tables (ChiaroObject *object, GArray *tables)
{
  const ChiaroStyle *style = chiaro_object_get_style (object);

  for (guint i = 0; style && i < style->effects->len; i++)
    {
      ChiaroEffect *effect = style->effects->pdata[i];

      g_array_append_vals (
          tables, &(ChiaroTableValues) { chiaro_effect_kind_get_parameters (effect->kind), effect },
          1);
    }
}

/* Each effect takes the mattes as it needs them. */
static ChiaroMattingPlan
plan_matting (const ChiaroObject *object, const ChiaroSurface *surface)
{
  return (ChiaroMattingPlan) { CHIARO_MATTING_NONE, FALSE };
}

/* A font size that was guessed is fixed now, since turned letters would give another. Lengths in
 * pixels are scaled with the shapes. */
static void
transform (ChiaroObject *object, ChiaroMatrix matrix)
{
  const ChiaroStyle   *style = object->data[CHIARO_MODE_STYLE];
  ChiaroStyleSettings *settings = &object->settings.style;

  if (style && style->size == 0)
    {
      settings->scale = CLAMP (settings->scale * chiaro_matrix_scale (matrix), 1e-3, 1000);
    }
  else if (style && settings->font_size == 0 && (matrix.xy != 0 || matrix.yx != 0))
    {
      g_autoptr (ChiaroRings) outline = chiaro_object_sketch_outline (object);

      settings->font_size = chiaro_rings_guess_font_size (outline);
    }
}

static void
follow (ChiaroObject *object, const GPtrArray *old_shapes, const ChiaroCarriers *carriers)
{
  if (object->data[CHIARO_MODE_STYLE])
    take_font_size (object);
}

extern const struct ChiaroEditClass chiaro_style_edit_class;

const ChiaroModeClass chiaro_style_class = {
  .info = &chiaro_style_info,
  .copy_data = copy_style,
  .is_same_data = is_same_style,
  .free_data = (GDestroyNotify) chiaro_style_free,
  .apply_arguments = apply_arguments,
  .get_text = get_text,
  .keys = CHIARO_KEYS ("style", "layer", "layer-x", "layer-y"),
  .is_shorthand = is_shorthand,
  .read = read_json,
  .write = write_json,
  .get_base_rule = get_base_rule,
  .list_textures = list_textures,
  .list_tables = list_tables,
  .solve = chiaro_style_solve,
  .measure_margin = chiaro_style_measure_margin,
  .approximate = chiaro_style_approximate,
  .plan_matting = plan_matting,
  .draw_artwork = chiaro_style_draw_artwork,
  .transform = transform,
  .follow = follow,
  .edit = &chiaro_style_edit_class,
};
