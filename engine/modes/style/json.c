/* A style's JSON form, which docs/style-format.md describes. What is at its default is left out. */
#include "color/ramp.h"
#include "io/json-syntax.h"
#include "io/ramp-json.h"
#include "io/text.h"
#include "modes/style/style.h"

static gboolean
read_kind (JsonObject *members, int *kind, GError **error)
{
  ChiaroOption    choices[CHIARO_N_EFFECT_KINDS + 1] = { 0 };
  ChiaroParameter parameter = { .type = CHIARO_PARAMETER_CHOICE, .choices = choices };

  for (int i = 0; i < CHIARO_N_EFFECT_KINDS; i++)
    choices[i] = (ChiaroOption) { chiaro_effect_kind_get_name (i), i, NULL };

  if (! json_object_has_member (members, "kind"))
    return chiaro_fail (error, CHIARO_ERROR_INVALID, _ ("The key “%s” is missing."), "kind");

  return chiaro_json_read_parameter (json_object_get_member (members, "kind"), "kind", &parameter,
                                     kind, error);
}

/* It is a line of text, or as in a scene. */
static gboolean
read_gradient (JsonNode *node, ChiaroEffect *effect, GError **error)
{
  g_autoptr (ChiaroRamp) ramp = NULL;

  if (! node)
    return TRUE;

  if (JSON_NODE_HOLDS_VALUE (node) && json_node_get_string (node))
    {
      ramp = chiaro_ramp_from_text (json_node_get_string (node), error);
      g_prefix_error (error, "gradient: ");
    }
  else
    {
      ramp = chiaro_ramp_read_json (node, "gradient", error);
    }
  if (ramp)
    chiaro_effect_set_gradient (effect, ramp);

  return ramp != NULL;
}

static gboolean
read_pattern (JsonObject *members, ChiaroEffect *effect, GError **error)
{
  g_autofree char *text = NULL;

  if (! chiaro_json_read_text (members, "", "pattern", &text, error))
    return FALSE;
  if (! text || chiaro_effect_parse_pattern (effect, text, error))
    return TRUE;

  g_prefix_error (error, "pattern: ");
  return FALSE;
}

/* It comes first, so that the other keys win over it. */
static gboolean
read_preset (JsonObject *members, ChiaroEffect *effect, GError **error)
{
  g_autofree char *name = NULL;

  if (effect->kind != CHIARO_EFFECT_CONTOUR)
    return TRUE;
  if (! chiaro_json_read_text (members, "", "preset", &name, error))
    return FALSE;
  if (! name || chiaro_effect_apply_preset (effect, name, error))
    return TRUE;

  g_prefix_error (error, "preset: ");
  return FALSE;
}

/* What a key plainly means need not be said again. */
static void
infer (JsonObject *members, ChiaroEffect *effect)
{
  if (json_object_has_member (members, "gradient") && effect->kind != CHIARO_EFFECT_CONTOUR)
    effect->paint = CHIARO_EFFECT_PAINT_LINEAR;
  if (json_object_has_member (members, "material") && effect->kind == CHIARO_EFFECT_CONTOUR)
    effect->settings.contour.output = CHIARO_OUTPUT_LIT;
  if (json_object_has_member (members, "pattern"))
    effect->paint = CHIARO_EFFECT_PAINT_PATTERN;
  effect->has_own_light = json_object_has_member (members, "light-angle") ||
                          json_object_has_member (members, "light-elevation");
}

static gboolean
read_members (JsonNode *node, ChiaroEffect *effect, GError **error)
{
  const ChiaroParameter *table = chiaro_effect_kind_get_parameters (effect->kind);
  JsonObject            *members = json_node_get_object (node);
  const char            *others[5] = { "kind", "name" };
  int                    n = 2;

  CHIARO_FOR_PARAMETERS (parameter, table)
    if (! chiaro_parameter_is_setting (parameter))
      others[n++] = parameter->name;
  others[n] = effect->kind == CHIARO_EFFECT_CONTOUR ? "preset" : NULL;

  infer (members, effect);
  return read_preset (members, effect, error) &&
         chiaro_json_read_object (node, "", (ChiaroObjectForm) { table, others, NULL }, effect,
                                  error) &&
         chiaro_json_read_text (members, "", "name", &effect->name, error) &&
         read_gradient (json_object_get_member (members, "gradient"), effect, error) &&
         read_pattern (members, effect, error) &&
         (effect->pattern || effect->paint != CHIARO_EFFECT_PAINT_PATTERN ||
          chiaro_fail (error, CHIARO_ERROR_INVALID, _ ("The key “%s” is missing."), "pattern"));
}

static gboolean
read_effect (JsonNode *node, const char *place, gpointer data, GError **error)
{
  GPtrArray    *effects = data;
  ChiaroEffect *effect;
  int           kind = 0;

  if (effects->len == CHIARO_MAX_EFFECTS)
    return chiaro_fail (error, CHIARO_ERROR_LIMIT, _ ("A style can have at most %d effects."),
                        CHIARO_MAX_EFFECTS);
  if (! JSON_NODE_HOLDS_OBJECT (node))
    return chiaro_fail (error, CHIARO_ERROR_INVALID, _ ("%s must be an object in { }."), place);
  if (! read_kind (json_node_get_object (node), &kind, error))
    {
      g_prefix_error (error, _ ("Effect %u: "), effects->len + 1);
      return FALSE;
    }

  effect = chiaro_effect_new (kind);
  g_ptr_array_add (effects, effect);

  return read_members (node, effect, error) ||
         chiaro_effect_blame (chiaro_effect_kind_get_name (kind), effects->len - 1, error);
}

static ChiaroStyle *
read_style (JsonNode *node, GError **error)
{
  ChiaroObjectForm        form = { chiaro_style_parameters,
                                   CHIARO_KEYS ("$schema", CHIARO_STYLE_KEY, "name", "effects"),
                                   CHIARO_KEYS ("effects") };
  g_autoptr (ChiaroStyle) style = chiaro_style_new ();
  JsonObject             *members = chiaro_json_read_object (node, "", form, style, error);

  return members && chiaro_json_read_text (members, "", "name", &style->name, error) &&
                 chiaro_json_read_list (members, "", "effects", read_effect, style->effects, error)
             ? g_steal_pointer (&style)
             : NULL;
}

ChiaroStyle *
chiaro_style_read_json (JsonNode *node, GError **error)
{
  static const ChiaroParameter format = { CHIARO_INTEGER (0, 1, G_MAXINT) };
  JsonNode                    *key = node && JSON_NODE_HOLDS_OBJECT (node)
                                         ? json_object_get_member (json_node_get_object (node), CHIARO_STYLE_KEY)
                                         : NULL;
  g_autoptr (GError)           news = NULL;
  int                          version;

  if (! key)
    {
      chiaro_fail (error, CHIARO_ERROR_INVALID,
                   _ ("This is not a Chiaro style, which is one JSON object in { } that has "
                      "\"chiaro-style\": %d."),
                   CHIARO_STYLE_VERSION);
      return NULL;
    }
  if (! chiaro_json_read_parameter (key, CHIARO_STYLE_KEY, &format, &version, error))
    return NULL;
  if (version <= CHIARO_STYLE_VERSION)
    return read_style (node, error);

  chiaro_style_free (read_style (node, &news));
  chiaro_fail (error, CHIARO_ERROR_VERSION,
               _ ("The style has \"chiaro-style\": %d, but this Chiaro reads up to version %d. "
                  "Update Chiaro to open it.%s%s"),
               version, CHIARO_STYLE_VERSION, news ? " " : "", news ? news->message : "");
  return NULL;
}

ChiaroStyle *
chiaro_style_from_json (const char *text, gssize length, GError **error)
{
  g_autoptr (JsonNode) root = NULL;

  return chiaro_json_parse_text (text, length < 0 ? strlen (text) : (gsize) length, FALSE, &root,
                                 error)
             ? chiaro_style_read_json (root, error)
             : NULL;
}

static void
write_color (JsonBuilder *builder, ChiaroColor color)
{
  double              rgba[4] = { color.r, color.g, color.b, color.a };
  g_autoptr (GString) text = g_string_new ("#");

  for (int i = 0; i < 4; i++)
    if (round (CLAMP (rgba[i], 0, 1) * 255) / 255 != rgba[i])
      {
        chiaro_json_write_numbers (builder, rgba, 4);
        return;
      }

  for (int i = 0; i < (color.a == 1 ? 3 : 4); i++)
    g_string_append_printf (text, "%02x", (guint) round (rgba[i] * 255));
  json_builder_add_string_value (builder, text->str);
}

static void
write_setting (JsonBuilder *builder, const ChiaroParameter *parameter, gconstpointer values)
{
  const double *member = G_STRUCT_MEMBER_P (values, parameter->offset);

  json_builder_set_member_name (builder, parameter->name);
  if (parameter->type == CHIARO_PARAMETER_COLOR)
    write_color (builder, *(const ChiaroColor *) member);
  else if (parameter->type == CHIARO_PARAMETER_DOUBLE && *member == round (*member))
    json_builder_add_int_value (builder, (gint64) *member);
  else
    chiaro_json_write_parameter (builder, parameter, member);
}

static void
write_effect (const ChiaroEffect *effect, JsonBuilder *builder)
{
  const ChiaroParameter   *table = chiaro_effect_kind_get_parameters (effect->kind);
  g_autoptr (ChiaroEffect) usual = chiaro_effect_new (effect->kind);
  g_autofree char         *gradient = chiaro_ramp_to_text (effect->gradient);
  g_autofree char         *usual_gradient = chiaro_ramp_to_text (usual->gradient);
  gboolean has_gradient = ! g_str_equal (gradient, usual_gradient), has_light = FALSE;

  chiaro_json_write_text (json_builder_begin_object (builder), "kind",
                          chiaro_effect_kind_get_name (effect->kind));
  chiaro_json_write_text (builder, "name", effect->name);
  CHIARO_FOR_PARAMETERS (parameter, table)
    if (parameter->type == CHIARO_PARAMETER_GRADIENT)
      {
        chiaro_json_write_text (builder, "gradient", has_gradient ? gradient : NULL);
      }
    else if (parameter->type == CHIARO_PARAMETER_PATTERN)
      {
        chiaro_json_write_text (builder, "pattern", effect->pattern_text);
      }
    else if (! chiaro_parameter_agrees (parameter, effect, usual) ||
             (g_str_equal (parameter->name, "output") && effect->settings.contour.material) ||
             (g_str_equal (parameter->name, "paint") && (has_gradient || effect->pattern)))
      {
        write_setting (builder, parameter, effect);
        has_light |= chiaro_parameter_aims_light (parameter);
      }

  if (has_light && ! effect->has_own_light)
    write_setting (builder, chiaro_parameters_find (table, "own-light"), effect);
  json_builder_end_object (builder);
}

void
chiaro_style_write_json (const ChiaroStyle *style, JsonBuilder *builder)
{
  json_builder_set_member_name (json_builder_begin_object (builder), CHIARO_STYLE_KEY);
  json_builder_add_int_value (builder, CHIARO_STYLE_VERSION);
  chiaro_json_write_text (builder, "name", style->name);
  CHIARO_FOR_PARAMETERS (parameter, chiaro_style_parameters)
    write_setting (builder, parameter, style);

  json_builder_begin_array (json_builder_set_member_name (builder, "effects"));
  for (guint i = 0; i < style->effects->len; i++)
    write_effect (style->effects->pdata[i], builder);
  json_builder_end_object (json_builder_end_array (builder));
}

char *
chiaro_style_to_json (const ChiaroStyle *style)
{
  g_autoptr (JsonBuilder) builder = json_builder_new ();
  g_autoptr (JsonNode)    root = NULL;

  chiaro_style_write_json (style, builder);
  root = json_builder_get_root (builder);

  return json_to_string (root, TRUE);
}

ChiaroStyle *
chiaro_style_load (GFile *file, GError **error)
{
  g_autoptr (GBytes) bytes = chiaro_text_load (file, error);
  g_autofree char   *name = g_file_get_parse_name (file);
  ChiaroStyle       *style;

  if (! bytes)
    return NULL;

  style = chiaro_style_from_json (g_bytes_get_data (bytes, NULL), (gssize) g_bytes_get_size (bytes),
                                  error);
  g_prefix_error (error, "%s: ", name);
  if (style && ! (style->name && *style->name))
    {
      g_free (style->name);
      style->name = g_filename_display_basename (name);
      if (strrchr (style->name, '.') > style->name)
        *strrchr (style->name, '.') = '\0';
    }

  return style;
}

gboolean
chiaro_style_save (const ChiaroStyle *style, GFile *file, GError **error)
{
  g_autofree char *json = chiaro_style_to_json (style);

  return chiaro_text_save (file, json, error);
}
