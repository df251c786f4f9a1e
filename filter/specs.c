#include "filter/specs.h"

#include <gegl-paramspecs.h>

#define FLAGS G_PARAM_READWRITE

/* GLib keeps an enum's values for good. Named looks are counted from the one for none. */
static GType
register_enum (const char *owner, const ChiaroParameter *parameter)
{
  g_autofree char *name = g_strconcat (owner, "-", parameter->name, NULL);
  GArray          *values = g_array_new (TRUE, TRUE, sizeof (GEnumValue));
  gboolean         is_preset = parameter->type == CHIARO_PARAMETER_PRESET;

  if (is_preset)
    g_array_append_vals (values,
                         &(GEnumValue) { 0,
                                         g_str_equal (parameter->name, CHIARO_LOOK)
                                             ? _ ("Custom")
                                             : _ (chiaro_parameter_list_choices (parameter)->label),
                                         "none" },
                         1);
  for (const ChiaroOption *choice = chiaro_parameter_list_choices (parameter); choice->name;
       choice++)
    if (choice->id >= 0)
      g_array_append_vals (
          values, &(GEnumValue) { choice->id + is_preset, _ (choice->label), choice->name }, 1);

  return g_enum_register_static (name, (const GEnumValue *) g_array_free (values, FALSE));
}

static GParamSpec *
make_number (const ChiaroParameter *parameter, const char *label, const char *help)
{
  double      gamma = parameter->flags & CHIARO_PARAMETER_IS_LENGTH ? 2 : 1;
  double      max = MIN (parameter->max, CHIARO_MAX_CANVAS);
  double      low = parameter->slider.step > 0 ? parameter->slider.low : parameter->min;
  double      high = parameter->slider.step > 0 ? parameter->slider.high : max;
  gboolean    is_coarse = parameter->slider.step >= 1;
  GParamSpec *spec;

  if (parameter->type == CHIARO_PARAMETER_INT)
    return gegl_param_spec_int (parameter->name, label, help, (int) parameter->min, (int) max,
                                (int) parameter->default_value, (int) low, (int) high, 1, FLAGS);

  spec = gegl_param_spec_double (parameter->name, label, help, parameter->min, max,
                                 parameter->default_value, low, high, gamma, FLAGS);
  gegl_param_spec_double_set_steps (GEGL_PARAM_SPEC_DOUBLE (spec), is_coarse ? 1 : 0.01,
                                    is_coarse ? 10 : 0.1);
  gegl_param_spec_double_set_digits (GEGL_PARAM_SPEC_DOUBLE (spec), is_coarse ? 1 : 3);
  if (parameter->flags & CHIARO_PARAMETER_IS_ANGLE)
    {
      gegl_param_spec_set_property_key (spec, "unit", "degree");
      gegl_param_spec_set_property_key (spec, "direction", "ccw");
    }

  return spec;
}

/* GIMP's dialog has mnemonics of its own, so the label loses its: "_W", or in Japanese "(_W)". */
GParamSpec *
chiaro_spec_new (const char *owner, const ChiaroParameter *parameter)
{
  g_autoptr (GRegex) mnemonic = g_regex_new ("\\(_.\\)|_", 0, 0, NULL);
  g_autofree char   *label =
      g_regex_replace_literal (mnemonic, _ (parameter->label), -1, 0, "", 0, NULL);
  const char *name = parameter->name, *help = parameter->help ? _ (parameter->help) : label;
  g_autoptr (ChiaroGeglColor) color = NULL;
  ChiaroColor                 rgba = { 0 };

  switch (parameter->type)
    {
    case CHIARO_PARAMETER_BOOLEAN:
      return g_param_spec_boolean (name, label, help, parameter->default_value != 0, FLAGS);
    case CHIARO_PARAMETER_INT:
    case CHIARO_PARAMETER_DOUBLE:
      return make_number (parameter, label, help);
    case CHIARO_PARAMETER_CHOICE:
    case CHIARO_PARAMETER_PRESET:
      return gegl_param_spec_enum (name, label, help, register_enum (owner, parameter),
                                   (int) parameter->default_value, FLAGS);
    case CHIARO_PARAMETER_COLOR:
      /* GEGL would read “rgb()” in linear light. */
      chiaro_color_parse (parameter->default_text, &rgba);
      color = chiaro_color_to_gegl (rgba);
      return gegl_param_spec_color (name, label, help, color, FLAGS);
    default:
      return g_param_spec_string (name, label, help,
                                  parameter->default_text ? parameter->default_text : "", FLAGS);
    }
}

void
chiaro_specs_add_errors (GPtrArray *specs)
{
  static const ChiaroParameter rows[] = {
    { "has-error", N_ ("Error"), N_ ("Whether the filter draws nothing. Setting it has no effect"),
      .visible = "0" },
    { "error", N_ ("Error"), N_ ("Why the filter draws nothing. Setting it has no effect"),
      .type = CHIARO_PARAMETER_TEXT, .visible = "has-error" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (rows); i++)
    {
      g_ptr_array_add (specs, chiaro_spec_new (NULL, &rows[i]));
      gegl_param_spec_set_property_key (specs->pdata[specs->len - 1], "visible", rows[i].visible);
    }
  gegl_param_spec_set_property_key (specs->pdata[specs->len - 1], "error", "true");
}
