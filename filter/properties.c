/* The properties are the mode's settings, with a few of the filter's own among them. */
#include "filter/properties.h"

#include <gegl-paramspecs.h>

#include "filter/looks.h"

#define FLAGS G_PARAM_READWRITE

#define OWN_COLORS "preset {none}"
#define HAS_COLORS OWN_COLORS " & output {color, lit}"
#define HAS_STOPS  HAS_COLORS " & ! has-ramp"

#define STOP(css)          .type = CHIARO_PARAMETER_COLOR, .default_text = (css)
#define POSITION(at)       .type = CHIARO_PARAMETER_DOUBLE, .max = 1, .default_value = (at)
#define USE                .type = CHIARO_PARAMETER_BOOLEAN, .default_value = TRUE
#define TEXT               .type = CHIARO_PARAMETER_TEXT
#define PRESETS            .type = CHIARO_PARAMETER_PRESET
#define MODES_OWN(setting) { setting, .type = CHIARO_PARAMETER_COMMON }

/* In the dialog's order. The settings that it does not place come last. */
/* clang-format off */
static const ChiaroParameter layout[] = {
  { "has-error", N_ ("Error"), N_ ("Whether the filter draws nothing. Setting it has no effect"),
    .visible = "0" },
  { "error", N_ ("Error"), N_ ("Why the filter draws nothing. Setting it has no effect"), TEXT,
    .visible = "has-error" },
  { "has-ramp", N_ ("Ramp (replaces the colors)"),
    N_ ("Whether the ramp is not blank. Setting it has no effect"), .visible = "0" },
  { CHIARO_LOOK, N_ ("Look"),
    N_ ("Sets the other controls to a named look. Scripts set “preset” instead"), PRESETS,
    .visible = OWN_COLORS },
  { "preset", N_ ("Look"),
    N_ ("A named look. It supplies the colors, and each setting that is at its default"), PRESETS,
    .visible = "! " OWN_COLORS },
  MODES_OWN ("output"), MODES_OWN ("side"), MODES_OWN ("width"), MODES_OWN ("width-scale"),
  MODES_OWN ("fit"),

  { "ramp", N_ ("Ramp (replaces the colors)"),
    N_ ("Any number of CSS colors, with or without positions, as in “navy, gold 30%, white”"), TEXT,
    .visible = HAS_COLORS },
  { "color-1", N_ ("Outline color"), N_ ("The gradient’s first color"), STOP ("#4a1c06"),
    .visible = HAS_STOPS },
  { "use-color-2", N_ ("Use a second color"), USE, .visible = HAS_STOPS },
  { "color-2", N_ ("Second color"), STOP ("#c2610c"), .visible = HAS_STOPS " & use-color-2" },
  { "position-2", N_ ("Second position"), POSITION (0.25), .visible = HAS_STOPS " & use-color-2" },
  { "use-color-3", N_ ("Use a third color"), USE, .visible = HAS_STOPS },
  { "color-3", N_ ("Third color"), STOP ("#f7b733"), .visible = HAS_STOPS " & use-color-3" },
  { "position-3", N_ ("Third position"), POSITION (0.625), .visible = HAS_STOPS " & use-color-3" },
  { "color-4", N_ ("End color"), N_ ("The gradient’s last color"), STOP ("#fff6cf"),
    .visible = HAS_STOPS },

  MODES_OWN ("reverse"), MODES_OWN ("base"), MODES_OWN ("color"), MODES_OWN ("profile"),
  MODES_OWN ("profile-curve"), MODES_OWN ("gradient-by"), MODES_OWN ("light-angle"),
  MODES_OWN ("light-elevation"), MODES_OWN ("gloss"), MODES_OWN ("relief"), MODES_OWN ("join"),
  { 0 },
};
/* clang-format on */

static char *
replace (const char *pattern, const char *text, const char *replacement)
{
  g_autoptr (GRegex) regex = g_regex_new (pattern, 0, 0, NULL);

  return g_regex_replace_literal (regex, text, -1, 0, replacement, 0, NULL);
}

/* GLib keeps an enum's values for good. Presets are counted from "none". */
static GType
register_enum (const ChiaroParameter *parameter)
{
  g_autofree char    *name = g_strconcat ("ChiaroFilter-", parameter->name, NULL);
  gboolean            is_preset = parameter->type == CHIARO_PARAMETER_PRESET;
  GArray             *values = g_array_new (TRUE, TRUE, sizeof (GEnumValue));
  const ChiaroOption *choice = chiaro_parameter_list_choices (
      is_preset
          ? chiaro_parameters_find (chiaro_mode_get_info (CHIARO_FILTER_MODE)->parameters, "preset")
          : parameter);

  for (; choice->name; choice++)
    g_array_append_vals (
        values, &(GEnumValue) { choice->id + is_preset, _ (choice->label), choice->name }, 1);
  if (g_str_equal (parameter->name, CHIARO_LOOK))
    g_array_index (values, GEnumValue, 0).value_name = _ ("Custom");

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
static GParamSpec *
make_spec (const ChiaroParameter *parameter)
{
  g_autofree char *label = replace ("\\(_.\\)|_", _ (parameter->label), "");
  const char      *name = parameter->name, *help = parameter->help ? _ (parameter->help) : label;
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
      return gegl_param_spec_enum (name, label, help, register_enum (parameter),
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

static void
set_visible (GParamSpec *spec, const char *condition)
{
  g_autofree char *by_twin =
      condition ? replace ("(?<![\\w-])output(?= \\{)", condition, CHIARO_OUTPUT_TWIN) : NULL;

  if (by_twin)
    gegl_param_spec_set_property_key (spec, "visible", by_twin);
}

/* A setting also shows under the presets that meet its condition, but not while one stands in for
 * its value. GIMP cannot test a number, so a condition that does is taken to hold. */
static char *
make_condition (const ChiaroParameter *parameter)
{
  gboolean has_own =
      parameter->visible && ! g_regex_match_simple ("\\{[-\\d]", parameter->visible, 0, 0);
  g_autofree char *meeting = has_own ? chiaro_looks_list (NULL, parameter->visible) : NULL;
  g_autofree char *setting = chiaro_looks_list (parameter->name, NULL);
  GString         *condition = g_string_new (has_own ? parameter->visible : "1");

  if (meeting)
    g_string_append_printf (g_string_prepend_c (condition, '('), ") | preset {%s}", meeting);
  if (setting)
    g_string_append_printf (g_string_prepend_c (condition, '('), ") & ! preset {%s}", setting);

  return g_string_free (condition, ! has_own && ! setting);
}

static void
add_setting (GPtrArray *specs, const ChiaroParameter *parameter)
{
  g_autofree char *condition = make_condition (parameter);
  GParamSpec      *spec = make_spec (parameter);

  if (g_str_equal (parameter->name, "output"))
    {
      GParamSpec *twin =
          gegl_param_spec_enum (CHIARO_OUTPUT_TWIN, g_param_spec_get_nick (spec),
                                _ ("What the filter draws. Scripts set “output” instead"),
                                spec->value_type, (int) parameter->default_value, FLAGS);

      set_visible (twin, condition);
      g_ptr_array_add (specs, twin);
    }
  set_visible (spec, condition);
  g_ptr_array_add (specs, spec);
}

static void
add_own (GPtrArray *specs, const ChiaroParameter *parameter)
{
  GParamSpec *spec = make_spec (parameter);

  if (g_str_equal (parameter->name, "error"))
    gegl_param_spec_set_property_key (spec, "error", "true");
  set_visible (spec, parameter->visible);
  g_ptr_array_add (specs, spec);
}

GPtrArray *
chiaro_properties_make (void)
{
  const ChiaroParameter *table = chiaro_mode_get_info (CHIARO_FILTER_MODE)->parameters;
  GPtrArray             *specs = g_ptr_array_new ();

  CHIARO_FOR_PARAMETERS (row, layout)
    if (row->type == CHIARO_PARAMETER_COMMON)
      add_setting (specs, chiaro_parameters_find (table, row->name));
    else
      add_own (specs, row);

  /* A layer's outline has no open stroke that a cap could end. */
  CHIARO_FOR_PARAMETERS (parameter, table)
    if (chiaro_parameter_is_setting (parameter) && chiaro_parameter_is_argument (parameter) &&
        ! chiaro_parameters_find (layout, parameter->name) &&
        ! g_str_equal (parameter->name, "cap"))
      add_setting (specs, parameter);
  add_setting (specs, chiaro_parameters_find (chiaro_common_parameters, "blend-space"));
  add_setting (specs, chiaro_parameters_find (chiaro_common_parameters, "dither"));

  return specs;
}
