#include "io/json-parameters.h"

#include "scene/bevel-curve.h"
#include "scene/settings.h"

static gboolean
holds (JsonNode *node, GType type)
{
  return JSON_NODE_HOLDS_VALUE (node) && json_node_get_value_type (node) == type;
}

static gboolean
is_number (JsonNode *node)
{
  return holds (node, G_TYPE_DOUBLE) || holds (node, G_TYPE_INT64);
}

static gboolean
is_key (const ChiaroParameter *parameter)
{
  return chiaro_parameter_is_setting (parameter) &&
         ! (parameter->flags & CHIARO_PARAMETER_NOT_IN_SCENES);
}

static char *
place_of_key (const char *place, const char *key)
{
  return g_strconcat (place, *place ? "." : "", key, NULL);
}

JsonArray *
chiaro_json_read_array (JsonNode *node, const char *place, GError **error)
{
  if (JSON_NODE_HOLDS_ARRAY (node))
    return json_node_get_array (node);

  chiaro_fail (error, CHIARO_ERROR_INVALID, _ ("%s must be a list in [ ]."), place);
  return NULL;
}

const char *
chiaro_json_read_string (JsonNode *node, const char *place, GError **error)
{
  if (holds (node, G_TYPE_STRING))
    return json_node_get_string (node);

  chiaro_fail (error, CHIARO_ERROR_INVALID, _ ("%s must be text in quotes."), place);
  return NULL;
}

gboolean
chiaro_json_read_text (JsonObject *object,
                       const char *place,
                       const char *key,
                       char      **text,
                       GError    **error)
{
  JsonNode        *node = json_object_get_member (object, key);
  g_autofree char *full = node ? place_of_key (place, key) : NULL;

  if (! node)
    return TRUE;

  g_free (*text);
  *text = g_strdup (chiaro_json_read_string (node, full, error));
  return *text != NULL;
}

gboolean
chiaro_json_read_list (JsonObject      *object,
                       const char      *place,
                       const char      *key,
                       ChiaroItemReader read,
                       gpointer         into,
                       GError         **error)
{
  JsonNode        *node = json_object_get_member (object, key);
  g_autofree char *list = place_of_key (place, key);
  JsonArray       *array = node ? chiaro_json_read_array (node, list, error) : NULL;

  for (guint i = 0; array && i < json_array_get_length (array); i++)
    {
      g_autofree char *item = g_strdup_printf ("%s[%u]", list, i);

      if (! read (json_array_get_element (array, i), item, into, error))
        return FALSE;
    }

  return array || ! node;
}

static gboolean
read_number (JsonNode              *node,
             const char            *place,
             const ChiaroParameter *parameter,
             gpointer               member,
             GError               **error)
{
  double value;

  if (! is_number (node))
    return chiaro_fail (error, CHIARO_ERROR_INVALID, _ ("%s must be a number, without quotes."),
                        place);

  value = json_node_get_double (node);
  if (! chiaro_parameter_check_range (parameter, value, place, error))
    return FALSE;

  if (parameter->type == CHIARO_PARAMETER_DOUBLE)
    *(double *) member = value;
  else if (value == floor (value))
    *(int *) member = (int) value;
  else
    return chiaro_fail (error, CHIARO_ERROR_INVALID, _ ("%s must be a whole number."), place);

  return TRUE;
}

guint
chiaro_json_get_numbers (JsonNode *node, double *numbers, guint room)
{
  JsonArray *array = JSON_NODE_HOLDS_ARRAY (node) ? json_node_get_array (node) : NULL;

  if (! array || json_array_get_length (array) > room)
    return 0;

  for (guint i = 0; i < json_array_get_length (array); i++)
    {
      if (! is_number (json_array_get_element (array, i)))
        return 0;
      numbers[i] = json_array_get_double_element (array, i);
    }

  return json_array_get_length (array);
}

gboolean
chiaro_json_read_color (JsonNode *node, const char *place, ChiaroColor *color, GError **error)
{
  double rgba[4] = { 0, 0, 0, 1 };
  guint  n_numbers = chiaro_json_get_numbers (node, rgba, 4);

  if (holds (node, G_TYPE_STRING) && chiaro_color_parse (json_node_get_string (node), color))
    return TRUE;
  *color = (ChiaroColor) { rgba[0], rgba[1], rgba[2], rgba[3] };
  if (n_numbers >= 3 && chiaro_color_is_valid (*color))
    return TRUE;

  return chiaro_fail (
      error, CHIARO_ERROR_INVALID,
      _ ("%s must be a color such as \"#ff8000\", or [1, 0.5, 0, 1] with alpha last."), place);
}

static gboolean
read_profile (JsonNode              *node,
              const char            *place,
              const ChiaroParameter *parameter,
              double                 numbers[4],
              GError               **error)
{
  if (chiaro_json_get_numbers (node, numbers, 4) != 4)
    return chiaro_fail (error, CHIARO_ERROR_INVALID,
                        _ ("%s must be four numbers, such as [0.15, 1, 0.4, 0]."), place);

  for (int i = 0; i < 4; i++)
    if (! chiaro_parameter_check_range (parameter, numbers[i], place, error))
      return FALSE;

  return TRUE;
}

static void
write_curve (JsonBuilder *builder, const ChiaroBevelCurve *curve)
{
  static const ChiaroBevelCurve diagonal = { 2, { { 0, 0 }, { 1, 1 } } };

  if (curve->n_points <= 0)
    curve = &diagonal;

  chiaro_json_write_numbers (builder, (const double *) curve->points,
                             2 * MIN (curve->n_points, CHIARO_MAX_BEVEL_POINTS));
}

gboolean
chiaro_json_read_parameter (JsonNode              *node,
                            const char            *place,
                            const ChiaroParameter *parameter,
                            gpointer               member,
                            GError               **error)
{
  double      numbers[2 * CHIARO_MAX_BEVEL_POINTS];
  const char *name;

  switch (parameter->type)
    {
    case CHIARO_PARAMETER_BOOLEAN:
      if (! holds (node, G_TYPE_BOOLEAN))
        return chiaro_fail (error, CHIARO_ERROR_INVALID,
                            _ ("%s must be true or false, without quotes."), place);
      *(gboolean *) member = json_node_get_boolean (node);
      return TRUE;
    case CHIARO_PARAMETER_CHOICE:
      name = chiaro_json_read_string (node, place, error);
      return name && chiaro_parameter_choose (parameter, name, place, member, error);
    case CHIARO_PARAMETER_PICTURE:
      name = chiaro_json_read_string (node, place, error);
      return name && chiaro_parameter_from_text (parameter, name, member, error);
    case CHIARO_PARAMETER_COLOR:
      return chiaro_json_read_color (node, place, member, error);
    case CHIARO_PARAMETER_PROFILE:
      return read_profile (node, place, parameter, member, error);
    case CHIARO_PARAMETER_CURVE:
      return chiaro_bevel_curve_set (
          member, numbers, chiaro_json_get_numbers (node, numbers, G_N_ELEMENTS (numbers)), place,
          error);
    default:
      return read_number (node, place, parameter, member, error);
    }
}

static gboolean
check_keys (JsonObject *object, const char *place, ChiaroObjectForm form, GError **error)
{
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_autoptr (GList)        keys = json_object_get_members (object);
  g_auto (GStrv)           known = NULL;

  for (const ChiaroParameter *parameter = form.parameters; parameter && parameter->name;
       parameter++)
    if (is_key (parameter))
      g_strv_builder_add (builder, parameter->name);
  if (form.others)
    g_strv_builder_addv (builder, (const char **) form.others);
  known = g_strv_builder_end (builder);

  for (const GList *key = keys; key; key = key->next)
    if (! g_strv_contains ((const char *const *) known, key->data))
      {
        g_autofree char *full = place_of_key (place, key->data);
        g_autofree char *names = g_strjoinv (", ", known);

        return chiaro_fail (error, CHIARO_ERROR_INVALID,
                            _ ("The key “%s” is unknown. The keys there are: %s."), full, names);
      }

  for (const char *const *key = form.required; key && *key; key++)
    if (! json_object_has_member (object, *key))
      {
        g_autofree char *full = place_of_key (place, *key);

        return chiaro_fail (error, CHIARO_ERROR_INVALID, _ ("The key “%s” is missing."), full);
      }

  return TRUE;
}

gboolean
chiaro_json_read_parameters (JsonObject            *object,
                             const char            *place,
                             const ChiaroParameter *parameters,
                             gpointer               values,
                             GError               **error)
{
  for (const ChiaroParameter *parameter = parameters; parameter && parameter->name; parameter++)
    {
      JsonNode *value =
          is_key (parameter) ? json_object_get_member (object, parameter->name) : NULL;
      g_autofree char *full = value ? place_of_key (place, parameter->name) : NULL;

      if (value && ! chiaro_json_read_parameter (value, full, parameter,
                                                 (char *) values + parameter->offset, error))
        return FALSE;
    }

  return TRUE;
}

JsonObject *
chiaro_json_read_object (JsonNode        *node,
                         const char      *place,
                         ChiaroObjectForm form,
                         gpointer         values,
                         GError         **error)
{
  JsonObject *object = JSON_NODE_HOLDS_OBJECT (node) ? json_node_get_object (node) : NULL;

  if (! object)
    {
      chiaro_fail (error, CHIARO_ERROR_INVALID, _ ("%s must be an object in { }."), place);
      return NULL;
    }
  return check_keys (object, place, form, error) &&
                 chiaro_json_read_parameters (object, place, form.parameters, values, error)
             ? object
             : NULL;
}

void
chiaro_json_write_text (JsonBuilder *builder, const char *key, const char *text)
{
  if (text)
    json_builder_add_string_value (json_builder_set_member_name (builder, key), text);
}

void
chiaro_json_write_numbers (JsonBuilder *builder, const double *numbers, guint n_numbers)
{
  json_builder_begin_array (builder);
  for (guint i = 0; i < n_numbers; i++)
    json_builder_add_double_value (builder, numbers[i]);
  json_builder_end_array (builder);
}

void
chiaro_json_write_parameter (JsonBuilder           *builder,
                             const ChiaroParameter *parameter,
                             gconstpointer          member)
{
  switch (parameter->type)
    {
    case CHIARO_PARAMETER_BOOLEAN:
      json_builder_add_boolean_value (builder, *(const gboolean *) member);
      break;
    case CHIARO_PARAMETER_INT:
      json_builder_add_int_value (builder, *(const int *) member);
      break;
    case CHIARO_PARAMETER_DOUBLE:
      json_builder_add_double_value (builder, *(const double *) member);
      break;
    case CHIARO_PARAMETER_CHOICE:
      json_builder_add_string_value (
          builder, chiaro_options_find_name (chiaro_parameter_list_choices (parameter),
                                             *(const int *) member));
      break;
    case CHIARO_PARAMETER_COLOR:
    case CHIARO_PARAMETER_PROFILE:
      chiaro_json_write_numbers (builder, member, 4);
      break;
    case CHIARO_PARAMETER_PICTURE:
      json_builder_add_string_value (
          builder, *(const char *const *) member ? *(const char *const *) member : "");
      break;
    case CHIARO_PARAMETER_CURVE:
      write_curve (builder, member);
      break;
    default:
      g_return_if_reached ();
    }
}

void
chiaro_json_write_parameters (JsonBuilder           *builder,
                              const ChiaroParameter *parameters,
                              gconstpointer          values)
{
  CHIARO_FOR_PARAMETERS (parameter, parameters)
    if (is_key (parameter) &&
        ! (parameter->flags & CHIARO_PARAMETER_SPARSE &&
           chiaro_parameter_agrees (parameter, values, chiaro_settings_get_defaults ())))
      {
        json_builder_set_member_name (builder, parameter->name);
        chiaro_json_write_parameter (builder, parameter, (const char *) values + parameter->offset);
      }
}
