#include "filter/properties.h"

#include <gegl-paramspecs.h>

#include "filter/looks.h"
#include "modes/contour/bevel-curve.h"

#define FLAGS G_PARAM_READWRITE

/* When a control is shown, in GIMP's language for that. `preset` may stand in for any output or
 * side. */
#define OWN_COLORS  "preset {none}"
#define ANY_PRESET  " | ! preset {none}"
#define WHEN(modes) CHIARO_OUTPUT_TWIN " {" modes "}"
#define HAS_COLORS  OWN_COLORS " & " WHEN ("color, lit")
#define HAS_STOPS   HAS_COLORS " & ! has-ramp"
#define HAS_LIGHT   WHEN ("lit") ANY_PRESET

#define LABELS(...) \
  .labels = (const char *const[]) { __VA_ARGS__ }

/* A scene's setting gives the type, range, nicks and default. */
typedef struct
{
  const char        *name, *label, *help;
  const char        *visible;
  double             slider[2]; /* its range, if that is less than the whole */
  const char *const *labels;
  const char        *color;    /* of a stop */
  double             position; /* of a stop */
} Row;

/* clang-format off */
static const Row rows[] = {
  { "has-error", N_ ("Error"), N_ ("Whether the filter draws nothing. Setting it has no effect"),
    .visible = "0" },
  { "error", N_ ("Error"), N_ ("Why the filter draws nothing. Setting it has no effect"),
    .visible = "has-error" },
  { "has-ramp", N_ ("Ramp (replaces the colors)"),
    N_ ("Whether the ramp is not blank. Setting it has no effect"), .visible = "0" },
  { CHIARO_LOOK, N_ ("Look"),
    N_ ("Sets the other controls to a named look. Scripts set “preset” instead"),
    .visible = OWN_COLORS },
  { "preset", N_ ("Look"),
    N_ ("A named look. It supplies the colors, and each setting that is at its default"),
    .visible = "! " OWN_COLORS },
  { CHIARO_OUTPUT_TWIN, N_ ("Output"), N_ ("What the filter draws. Scripts set “output” instead"),
    LABELS (N_ ("Color"), N_ ("Feathered"), N_ ("Lit bevel"), N_ ("Height map"),
            N_ ("Normal map")) },
  { "output", N_ ("Output"), .help = N_ ("What the filter draws") },
  { "side", N_ ("Side"), N_ ("Which side of the layer’s outline the gradient lies on"),
    LABELS (N_ ("Inside"), N_ ("Outside"), N_ ("Both")) },
  { "width", N_ ("Width (0: automatic)"),
    N_ ("The gradient’s length in pixels. An automatic one follows the size of the shapes"),
    .slider = { 0, 200 } },
  { "width-scale", N_ ("Share of automatic width"), N_ ("Multiplies the automatic width"),
    .slider = { 0.05, 4 } },
  { "fit", N_ ("Fit to"), N_ ("What the automatic width is taken from"),
    LABELS (N_ ("Each shape"), N_ ("The deepest shape"), N_ ("The letters")) },

  { "ramp", N_ ("Ramp (replaces the colors)"),
    N_ ("Any number of CSS colors, with or without positions, as in “navy, gold 30%, white”"),
    .visible = HAS_COLORS },
  { "color-1", N_ ("Outline color"), N_ ("The gradient’s first color"), HAS_STOPS,
    .color = "#4a1c06" },
  { "use-color-2", N_ ("Use a second color"), .visible = HAS_STOPS },
  { "color-2", N_ ("Second color"), .visible = HAS_STOPS " & use-color-2", .color = "#c2610c" },
  { "position-2", N_ ("Second position"), .visible = HAS_STOPS " & use-color-2",
    .position = 0.25 },
  { "use-color-3", N_ ("Use a third color"), .visible = HAS_STOPS },
  { "color-3", N_ ("Third color"), .visible = HAS_STOPS " & use-color-3", .color = "#f7b733" },
  { "position-3", N_ ("Third position"), .visible = HAS_STOPS " & use-color-3",
    .position = 0.625 },
  { "color-4", N_ ("End color"), N_ ("The gradient’s last color"), HAS_STOPS,
    .color = "#fff6cf" },
  { "reverse", N_ ("Reverse"), .help = N_ ("Put the gradient's end at the outline") },
  { "base", N_ ("Feather"), N_ ("Automatic takes the layer’s pixels inside, and else the color"),
    WHEN ("opacity"), LABELS (N_ ("Automatic"), N_ ("The color"), N_ ("The layer’s pixels")) },
  { "color", N_ ("Color"), N_ ("The color to feather"), WHEN ("opacity"), .color = "black" },

  { "profile", N_ ("Profile"), N_ ("The bevel’s cross section"),
    LABELS (N_ ("Linear"), N_ ("Truncated"), N_ ("Round"), N_ ("Cove"), N_ ("Smooth"),
            N_ ("Curve")) },
  { "profile-curve", N_ ("Profile curve"), N_ ("Points from 0 to 1, as in “0,0 0.3,0.8 1,1”"),
    .visible = "profile {curve}" },
  { "gradient-by", N_ ("Gradient follows"), N_ ("What a lit bevel’s gradient runs along"),
    HAS_LIGHT, LABELS (N_ ("The light"), N_ ("The contours")) },
  { "light-angle", N_ ("Light angle"), N_ ("In degrees counterclockwise from the right"),
    HAS_LIGHT, .slider = { 0, 360 } },
  { "light-elevation", N_ ("Light elevation"), N_ ("In degrees above the image"),
    .visible = HAS_LIGHT },
  { "gloss", N_ ("Gloss"), N_ ("The strength and sharpness of highlights"), .visible = HAS_LIGHT },
  { "relief", N_ ("Relief"), N_ ("The bevel’s height, in widths. Below 0 it is sunken"),
    WHEN ("lit, normal") ANY_PRESET, .slider = { -3, 3 } },

  { "join", N_ ("Corners"), N_ ("How contours pass a corner"),
    LABELS (N_ ("Sharp"), N_ ("Round"), N_ ("Mostly sharp")) },
  { "miter-limit", N_ ("Miter limit (0: none)"),
    N_ ("How many times its depth a sharp corner’s spike may be long"), "! join {round}",
    .slider = { 0, 10 } },
  { "spread", N_ ("Spread"), N_ ("What follows the gradient’s end"),
    LABELS (N_ ("Once"), N_ ("Repeat"), N_ ("Reflect")) },
  { "offset", N_ ("Offset"), N_ ("Moves the gradient away from the outline by this many widths"),
    .slider = { -2, 2 } },
  { "reach", N_ ("Reach (0: automatic)"), N_ ("How many pixels outward the result extends"),
    "! side {inside}" ANY_PRESET, .slider = { 0, 500 } },
  { "skew-x", N_ ("Skew X"), N_ ("Leans the bevel to the right"), .slider = { -1, 1 } },
  { "skew-y", N_ ("Skew Y"), N_ ("Leans the bevel downward"), .slider = { -1, 1 } },
  { "blend-space", N_ ("Blend space"), N_ ("Where the gradient’s colors are mixed"),
    LABELS (N_ ("Perceptual RGB"), N_ ("Linear RGB"), N_ ("Oklab")) },
  { "dither", N_ ("Dither"), .help = N_ ("Hide bands in 8-bit images") },
};
/* clang-format on */

/* GLib keeps an enum's values for good. */
static GArray *
start_enum (void)
{
  return g_array_new (TRUE, TRUE, sizeof (GEnumValue));
}

static void
add_value (GArray *values, const char *nick, const char *label)
{
  g_array_append_vals (values, &(GEnumValue) { (int) values->len, label, nick }, 1);
}

static GType
register_enum (const char *name, GArray *values)
{
  return g_enum_register_static (name, (const GEnumValue *) g_array_free (values, FALSE));
}

static GType
register_presets (const char *name)
{
  g_autofree char *type_name = g_strconcat ("ChiaroFilter-", name, NULL);
  GArray          *values = start_enum ();

  add_value (values, "none", g_str_equal (name, CHIARO_LOOK) ? _ ("Custom") : _ ("None"));
  for (int i = 0; chiaro_preset_get_name (i); i++)
    add_value (values, chiaro_preset_get_name (i), chiaro_preset_get_label (i));

  return register_enum (type_name, values);
}

static GType
get_choices (const Row *row, const ChiaroParameter *field)
{
  g_autofree char *name = g_strconcat ("ChiaroFilter-", field->name, NULL);
  GArray          *values;

  if (! row->labels)
    return g_type_from_name (name);

  values = start_enum ();
  for (int i = 0; field->choices[i]; i++)
    add_value (values, field->choices[i], _ (row->labels[i]));

  return register_enum (name, values);
}

static GParamSpec *
make_number (const Row *row, const char *help, double min, double max, double usual)
{
  gboolean    is_cut = row->slider[1] > 0;
  gboolean    is_coarse = (is_cut ? row->slider[1] : max) > 20;
  GParamSpec *spec = gegl_param_spec_double (
      row->name, _ (row->label), help, min, max, usual, is_cut ? row->slider[0] : min,
      is_cut ? row->slider[1] : max, g_str_equal (row->name, "width") ? 2 : 1, FLAGS);

  gegl_param_spec_double_set_steps (GEGL_PARAM_SPEC_DOUBLE (spec), is_coarse ? 1 : 0.01,
                                    is_coarse ? 10 : 0.1);
  gegl_param_spec_double_set_digits (GEGL_PARAM_SPEC_DOUBLE (spec), is_coarse ? 1 : 3);
  return spec;
}

/* As GEGL reads “rgb()” in linear light, the color is given in numbers. */
static GParamSpec *
make_color (const Row *row, const char *help)
{
  g_autoptr (GObject) usual = G_OBJECT (gegl_color_new (NULL));
  ChiaroColor         color = { 0 };

  chiaro_color_parse (row->color, &color);
  gegl_color_set_pixel (GEGL_COLOR (usual), babl_format ("R'G'B'A double"), &color);
  return gegl_param_spec_color (row->name, _ (row->label), help, GEGL_COLOR (usual), FLAGS);
}

static GParamSpec *
make_setting (const Row *row, const char *help, const ChiaroParameter *field, gconstpointer usual)
{
  g_autofree char *curve = NULL;

  switch (field->type)
    {
    case CHIARO_PARAMETER_DOUBLE:
      return make_number (row, help, field->min, MIN (field->max, CHIARO_MAX_CANVAS),
                          *(const double *) usual);
    case CHIARO_PARAMETER_CHOICE:
      return gegl_param_spec_enum (row->name, _ (row->label), help, get_choices (row, field),
                                   *(const int *) usual, FLAGS);
    case CHIARO_PARAMETER_CURVE:
      curve = chiaro_bevel_curve_to_string (usual);
      return g_param_spec_string (row->name, _ (row->label), help, curve, FLAGS);
    default:
      return g_param_spec_boolean (row->name, _ (row->label), help, *(const gboolean *) usual,
                                   FLAGS);
    }
}

static GParamSpec *
make_spec (const Row *row, const ChiaroSettings *usual)
{
  const char            *help = row->help ? _ (row->help) : _ (row->label);
  gsize                  offset;
  const ChiaroParameter *field = chiaro_values_find_field (
      g_str_equal (row->name, CHIARO_OUTPUT_TWIN) ? "output" : row->name, &offset);

  if (row->color)
    return make_color (row, help);
  if (field)
    return make_setting (row, help, field, (const char *) usual + offset);
  if (row->position > 0)
    return make_number (row, help, 0, 1, row->position);
  if (g_str_has_prefix (row->name, "use-") || g_str_has_prefix (row->name, "has-"))
    return g_param_spec_boolean (row->name, _ (row->label), help,
                                 g_str_has_prefix (row->name, "use-"), FLAGS);
  if (g_str_equal (row->name, "preset") || g_str_equal (row->name, CHIARO_LOOK))
    return gegl_param_spec_enum (row->name, _ (row->label), help, register_presets (row->name), 0,
                                 FLAGS);

  return g_param_spec_string (row->name, _ (row->label), help, "", FLAGS);
}

/* A control is hidden while `preset` may stand in for its value. NULL if it always shows. */
static char *
make_condition (const Row *row)
{
  g_autofree char *presets = chiaro_looks_list_setting (
      g_str_equal (row->name, CHIARO_OUTPUT_TWIN) ? "output" : row->name);

  return presets
             ? g_strdup_printf ("(%s) & ! preset {%s}", row->visible ? row->visible : "1", presets)
             : g_strdup (row->visible);
}

static void
add_keys (GParamSpec *spec, const Row *row)
{
  g_autofree char *condition = make_condition (row);

  if (condition)
    gegl_param_spec_set_property_key (spec, "visible", condition);
  if (g_str_equal (row->name, "error"))
    gegl_param_spec_set_property_key (spec, "error", "true");
  if (g_str_equal (row->name, "light-angle"))
    {
      gegl_param_spec_set_property_key (spec, "unit", "degree");
      gegl_param_spec_set_property_key (spec, "direction", "ccw");
    }
}

GPtrArray *
chiaro_properties_make (void)
{
  g_autoptr (ChiaroObject) usual = chiaro_object_new (1, 1);
  GPtrArray               *specs = g_ptr_array_new ();

  for (gsize i = 0; i < G_N_ELEMENTS (rows); i++)
    {
      g_ptr_array_add (specs, make_spec (&rows[i], &usual->settings));
      add_keys (specs->pdata[i], &rows[i]);
    }

  return specs;
}
