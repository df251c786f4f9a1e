#include "io/object-json.h"

#include "io/ramp-json.h"
#include "scene/object.h"

static gboolean
read_gradient (JsonNode *node, ChiaroMode mode, ChiaroObject *object, GError **error)
{
  g_autofree char       *place = g_strconcat (chiaro_mode_get_info (mode)->name, ".gradient", NULL);
  g_autoptr (ChiaroRamp) ramp = node ? chiaro_ramp_read_json (node, place, error) : NULL;

  if (ramp)
    chiaro_object_set_mode_gradient (object, mode, ramp);

  return ramp || ! node;
}

/* The keys that are present win over the preset. */
static gboolean
read_preset (JsonObject *section, ChiaroMode mode, ChiaroObject *object, GError **error)
{
  const ChiaroModeInfo *info = chiaro_mode_get_info (mode);
  g_autofree char      *name = NULL;
  ChiaroParameterSet    given = 0;

  if (! chiaro_json_read_text (section, info->name, "preset", &name, error))
    return FALSE;
  if (! name || g_str_equal (name, "none"))
    return TRUE;

  CHIARO_FOR_PARAMETERS (parameter, info->parameters)
    if (json_object_has_member (section, parameter->name))
      given |= chiaro_parameter_to_set (info->parameters, parameter);
  if (chiaro_object_lay_over_preset (object, mode, name, given, error))
    return TRUE;

  g_prefix_error (error, "%s.preset: ", info->name);
  return FALSE;
}

static gboolean
read_section (JsonObject *members, ChiaroMode mode, ChiaroObject *object, GError **error)
{
  const ChiaroModeClass *class = chiaro_mode_classes[mode];
  JsonNode                *node = json_object_get_member (members, class->info->name);
  g_autoptr (GStrvBuilder) builder = NULL;
  g_auto (GStrv)           keys = NULL;
  JsonObject              *section;

  if (! node)
    return TRUE;

  if (class->is_shorthand && class->is_shorthand (node))
    {
      g_autoptr (JsonObject) whole = json_object_new ();

      json_object_set_member (whole, class->info->name, json_node_ref (node));
      if (! json_object_has_member (members, "mode"))
        object->settings.mode = mode;
      return class->read (object, whole, error);
    }

  builder = g_strv_builder_new ();
  CHIARO_FOR_PARAMETERS (parameter, class->info->parameters)
    if (parameter->type == CHIARO_PARAMETER_GRADIENT || parameter->type == CHIARO_PARAMETER_PRESET)
      g_strv_builder_add (builder, parameter->name);
  if (class->keys)
    g_strv_builder_addv (builder, (const char **) class->keys);
  keys = g_strv_builder_end (builder);
  section = chiaro_json_read_object (
      node, class->info->name,
      (ChiaroObjectForm) { class->info->parameters, (const char *const *) keys, NULL },
      &object->settings, error);

  return section &&
         read_gradient (json_object_get_member (section, "gradient"), mode, object, error) &&
         read_preset (section, mode, object, error) &&
         (! class->read || class->read (object, section, error));
}

JsonObject *
chiaro_object_read_settings (JsonNode        *node,
                             ChiaroObjectForm form,
                             gpointer         values,
                             ChiaroObject    *object,
                             GError         **error)
{
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_auto (GStrv)           keys = NULL;
  JsonObject              *members;

  /* The mode comes first, or an unknown one would be reported as a misspelled section. */
  if (JSON_NODE_HOLDS_OBJECT (node) &&
      ! chiaro_json_read_parameters (json_node_get_object (node), "", chiaro_common_parameters,
                                     &object->settings, error))
    return NULL;

  CHIARO_FOR_PARAMETERS (parameter, chiaro_common_parameters)
    g_strv_builder_add (builder, parameter->name);
  g_strv_builder_addv (builder, (const char **) form.others);
  for (int mode = 0; mode < CHIARO_N_MODES; mode++)
    g_strv_builder_add (builder, chiaro_mode_get_info (mode)->name);
  keys = g_strv_builder_end (builder);
  form.others = (const char *const *) keys;
  members = chiaro_json_read_object (node, "", form, values, error);

  /* Two sections may name the base layer. The object's own is read last, and wins. */
  for (int i = 1, own = (int) object->settings.mode; members && i <= CHIARO_N_MODES; i++)
    if (! read_section (members, (own + i) % CHIARO_N_MODES, object, error))
      return NULL;

  return members;
}

static JsonNode *
build_section (const ChiaroObject *object, ChiaroMode mode)
{
  const ChiaroModeClass *class = chiaro_mode_classes[mode];
  g_autoptr (JsonBuilder) builder = json_builder_begin_object (json_builder_new ());

  chiaro_json_write_parameters (builder, class->info->parameters, &object->settings);
  if (chiaro_parameters_find (class->info->parameters, "gradient"))
    chiaro_ramp_write_json (object->gradients[mode],
                            json_builder_set_member_name (builder, "gradient"));
  if (class->write)
    class->write (object, builder);

  return json_builder_get_root (json_builder_end_object (builder));
}

static gboolean
is_as_new (const ChiaroObject *object, const ChiaroObject *blank, ChiaroMode mode)
{
  g_autoptr (JsonNode) section = build_section (object, mode), usual = build_section (blank, mode);

  return json_node_equal (section, usual);
}

void
chiaro_object_write_settings (const ChiaroObject *object, ChiaroMode n_always, JsonBuilder *builder)
{
  g_autoptr (ChiaroObject) blank = chiaro_object_new (1, 1);

  chiaro_json_write_parameters (builder, chiaro_common_parameters, &object->settings);
  for (ChiaroMode mode = 0; mode < CHIARO_N_MODES; mode++)
    if (mode < n_always || mode == object->settings.mode || ! is_as_new (object, blank, mode))
      json_builder_add_value (
          json_builder_set_member_name (builder, chiaro_mode_get_info (mode)->name),
          build_section (object, mode));
}

char *
chiaro_object_describe_settings (const ChiaroObject *object)
{
  g_autoptr (JsonBuilder) builder = json_builder_begin_object (json_builder_new ());
  g_autoptr (JsonNode)    root = NULL;

  chiaro_object_write_settings (object, 0, builder);
  root = json_builder_get_root (json_builder_end_object (builder));

  return json_to_string (root, FALSE);
}

gboolean
chiaro_object_read_base_layer (ChiaroObject *object,
                               JsonObject   *section,
                               const char   *place,
                               GError      **error)
{
  static const ChiaroParameter corner[] = {
    { "layer-x", CHIARO_INTEGER (offsetof (ChiaroSettings, shading.layer_x), -CHIARO_MAX_COORDINATE,
                                 CHIARO_MAX_COORDINATE) },
    { "layer-y", CHIARO_INTEGER (offsetof (ChiaroSettings, shading.layer_y), -CHIARO_MAX_COORDINATE,
                                 CHIARO_MAX_COORDINATE) },
    { 0 },
  };

  return chiaro_json_read_parameters (section, place, corner, &object->settings, error) &&
         chiaro_json_read_text (section, place, "layer", &object->base_layer, error);
}
