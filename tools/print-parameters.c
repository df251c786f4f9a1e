/* Prints the engine's tables of parameters as JSON, for generate.py. */
#include <stdio.h>

#include <json-glib/json-glib.h>

#include "scene/parameter.h"

static const char *const types[] = {
  [CHIARO_PARAMETER_BOOLEAN] = "boolean", [CHIARO_PARAMETER_INT] = "integer",
  [CHIARO_PARAMETER_DOUBLE] = "number",   [CHIARO_PARAMETER_CHOICE] = "choice",
  [CHIARO_PARAMETER_COLOR] = "color",     [CHIARO_PARAMETER_PROFILE] = "profile",
  [CHIARO_PARAMETER_CURVE] = "curve",     [CHIARO_PARAMETER_GRADIENT] = "gradient",
  [CHIARO_PARAMETER_PRESET] = "choice",   [CHIARO_PARAMETER_TEXT] = "text",
  [CHIARO_PARAMETER_SWITCH] = "boolean",  [CHIARO_PARAMETER_LAYER] = "layer",
  [CHIARO_PARAMETER_COMMON] = "common",   [CHIARO_PARAMETER_PATTERN] = "pattern",
  [CHIARO_PARAMETER_PICTURE] = "picture",
};

static JsonObject *
describe (const ChiaroParameter *parameter)
{
  JsonObject *row = json_object_new ();
  JsonArray  *choices = json_array_new ();
  const char *default_text = parameter->default_text;

  for (const ChiaroOption *choice = chiaro_parameter_list_choices (parameter);
       choice && choice->name; choice++)
    {
      json_array_add_string_element (choices, choice->name);
      if (! default_text && parameter->type != CHIARO_PARAMETER_PICTURE &&
          (parameter->type == CHIARO_PARAMETER_PRESET || choice->id == parameter->default_value))
        default_text = choice->name;
    }

  json_object_set_string_member (row, "name", parameter->name);
  json_object_set_string_member (row, "label", parameter->label);
  json_object_set_string_member (row, "help", parameter->help);
  json_object_set_string_member (row, "type", types[parameter->type]);
  json_object_set_array_member (row, "choices", choices);
  json_object_set_double_member (row, "min", parameter->min);
  json_object_set_double_member (row, "max", parameter->max);
  json_object_set_double_member (row, "default_value", parameter->default_value);
  json_object_set_string_member (row, "default_text", default_text);
  json_object_set_boolean_member (row, "is_argument",
                                  ! (parameter->flags & CHIARO_PARAMETER_ONLY_IN_SCENES));
  json_object_set_boolean_member (row, "is_key",
                                  parameter->type <= CHIARO_PARAMETER_PATTERN &&
                                      ! (parameter->flags & CHIARO_PARAMETER_NOT_IN_SCENES));

  return row;
}

static void
add_table (JsonObject *object, const char *key, const ChiaroParameter *table)
{
  JsonArray *rows = json_array_new ();

  CHIARO_FOR_PARAMETERS (parameter, table)
    if (parameter->type != CHIARO_PARAMETER_LAYER_NAME)
      json_array_add_object_element (rows, describe (parameter));
  json_object_set_array_member (object, key, rows);
}

int
main (void)
{
#define EACH(folder) #folder,
  static const char *const folders[] = { CHIARO_MODES };
  g_autoptr (JsonObject)   all = json_object_new ();
  g_autoptr (JsonNode)     root = json_node_init_object (json_node_alloc (), all);
  JsonObject              *effects = json_object_new ();
  JsonArray               *modes = json_array_new ();
  g_autofree char         *text = NULL;

  for (int mode = 0; mode < CHIARO_N_MODES; mode++)
    {
      JsonObject *object = json_object_new ();

      json_object_set_string_member (object, "folder", folders[mode]);
      json_object_set_string_member (object, "name", chiaro_mode_get_info (mode)->name);
      json_object_set_string_member (object, "summary", chiaro_mode_get_info (mode)->summary);
      add_table (object, "parameters", chiaro_mode_get_info (mode)->parameters);
      json_array_add_object_element (modes, object);
    }
  json_object_set_array_member (all, "modes", modes);
  for (int kind = 0; kind < CHIARO_N_EFFECT_KINDS; kind++)
    add_table (effects, chiaro_effect_kind_get_name (kind),
               chiaro_effect_kind_get_parameters (kind));
  json_object_set_object_member (all, "effects", effects);
  add_table (all, "style", chiaro_style_parameters);
  add_table (all, "common", chiaro_common_parameters);
  add_table (all, "canvas", chiaro_canvas_parameters);
  add_table (all, "compositing", chiaro_compositing_parameters);
  add_table (all, "shape", chiaro_shape_parameters);
  add_table (all, "area", chiaro_area_parameters);
  add_table (all, "box", chiaro_box_parameters);
  add_table (all, "segment", chiaro_segment_parameters);

  text = json_to_string (root, FALSE);
  return puts (text) < 0;
}
