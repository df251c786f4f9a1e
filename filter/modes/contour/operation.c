/* The properties are the mode's settings, with a few of the filter's own among them. */
#include <gegl-paramspecs.h>

#include "filter/modes/contour/looks.h"
#include "filter/modes/contour/materials.h"
#include "filter/operation.h"
#include "filter/specs.h"

#define OWNER "ChiaroFilter"

#define OWN_COLORS "preset {none}"
#define HAS_COLORS OWN_COLORS " & (output {color} | (output {lit} & ! material & ! keep-colors))"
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
  { "has-ramp", N_ ("Ramp (replaces the colors)"),
    N_ ("Whether the ramp is not blank. Setting it has no effect"), .visible = "0" },
  { CHIARO_LOOK, N_ ("Look"),
    N_ ("Sets the other controls to a named look. Scripts set “preset” instead"), PRESETS,
    .visible = OWN_COLORS },
  { "preset", N_ ("Look"),
    N_ ("A named look. It supplies the colors, and each setting that is at its default"), PRESETS,
    .visible = "! " OWN_COLORS },
  MODES_OWN ("output"), MODES_OWN ("side"), MODES_OWN ("width"), MODES_OWN ("width-scale"),
  MODES_OWN ("fit"), MODES_OWN ("surface"), MODES_OWN ("even"),
  { CHIARO_MATERIAL_TWIN, N_ ("Material"),
    N_ ("What the surface is made of. Scripts set “material” instead"),
    .type = CHIARO_PARAMETER_CHOICE, .list_choices = chiaro_filter_list_materials,
    .visible = OWN_COLORS " & output {color, lit}" },
  MODES_OWN ("material"), MODES_OWN ("material-color"), MODES_OWN ("roughness"),
  { "keep-colors", N_ ("Keep the layer’s colors"), N_ ("Light the layer’s own pixels"),
    .visible = OWN_COLORS " & output {lit} & side {inside}" },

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

  MODES_OWN ("reverse"), { "base", .type = CHIARO_PARAMETER_COMMON, .visible = "output {opacity}" },
  MODES_OWN ("color"), MODES_OWN ("profile"),
  MODES_OWN ("profile-curve"), MODES_OWN ("gradient-by"), MODES_OWN ("light-angle"),
  MODES_OWN ("light-elevation"), MODES_OWN ("gloss"), MODES_OWN ("relief"), MODES_OWN ("join"),
  { 0 },
};
/* clang-format on */

static char *
replace (char *text, const char *pattern, const char *by)
{
  g_autofree char   *old = text;
  g_autoptr (GRegex) regex = g_regex_new (pattern, 0, 0, NULL);

  return g_regex_replace_literal (regex, old, -1, 0, by, 0, NULL);
}

/* GIMP can test neither a hidden name nor a string. */
static void
set_visible (GParamSpec *spec, const char *condition)
{
  g_autofree char *text = g_strdup (condition);

  if (! text)
    return;

  text = replace (text, "(?<![\\w-])output(?= \\{)", CHIARO_OUTPUT_TWIN);
  text = replace (text, "(?<![\\w-])material(?![\\w-])", "(! " CHIARO_MATERIAL_TWIN " {none})");
  text = replace (text, "(?<![\\w-])texture(?![\\w-])", "0");
  gegl_param_spec_set_property_key (spec, "visible", text);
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
  g_autofree char *condition =
      parameter->type == CHIARO_PARAMETER_PICTURE ? g_strdup ("0") : make_condition (parameter);
  GParamSpec *spec = chiaro_spec_new (OWNER, parameter);

  if (g_str_equal (parameter->name, "output"))
    {
      GParamSpec *twin = gegl_param_spec_enum (
          CHIARO_OUTPUT_TWIN, g_param_spec_get_nick (spec),
          _ ("What the filter draws. Scripts set “output” instead"), spec->value_type,
          (int) parameter->default_value, G_PARAM_READWRITE);

      set_visible (twin, condition);
      g_ptr_array_add (specs, twin);
    }
  set_visible (spec, condition);
  g_ptr_array_add (specs, spec);
}

static void
add_own (GPtrArray *specs, ChiaroParameter parameter, const ChiaroParameter *presets)
{
  GParamSpec *spec;

  parameter.choices = chiaro_parameter_list_choices (presets);
  spec = chiaro_spec_new (OWNER, &parameter);
  set_visible (spec, parameter.visible);
  g_ptr_array_add (specs, spec);
}

static void
add_specs (GPtrArray *specs)
{
  const ChiaroParameter *table = chiaro_mode_get_info (CHIARO_MODE_CONTOUR)->parameters;

  CHIARO_FOR_PARAMETERS (row, layout)
    if (row->type == CHIARO_PARAMETER_COMMON)
      {
        ChiaroParameter setting = *chiaro_parameters_find (table, row->name);

        setting.visible = row->visible ? row->visible : setting.visible;
        add_setting (specs, &setting);
      }
    else
      add_own (specs, *row, chiaro_parameters_find (table, "preset"));

  /* A layer's outline has no open stroke that a cap could end. */
  CHIARO_FOR_PARAMETERS (parameter, table)
    if (chiaro_parameter_is_setting (parameter) && chiaro_parameter_is_argument (parameter) &&
        ! chiaro_parameters_find (layout, parameter->name) &&
        ! g_str_equal (parameter->name, "cap"))
      add_setting (specs, parameter);
  add_setting (specs, chiaro_parameters_find (chiaro_common_parameters, "blend-space"));
  add_setting (specs, chiaro_parameters_find (chiaro_common_parameters, "dither"));
}

const ChiaroOperationKind chiaro_contour_operation = {
  .filter = &chiaro_contour_filter,
  .type_name = "ChiaroOperation",
  .title = N_ ("Live Contour Gradient"),
  .menu_label = N_ ("Live Contour Gradient..."),
  .description = N_ ("Run a gradient inward or outward from the outline of the layer’s alpha"),
  .add_specs = add_specs,
  .find_look = chiaro_look_find,
  .apply_look = chiaro_look_apply,
  .follow = chiaro_filter_follow_material,
};
