#include "plugin/procedures/contour-arguments.h"

#include "modes/contour/bevel-curve.h"
#include "scene/object.h"

#define NO_PRESET (-1)

static const ChiaroOption fits[] = {
  { "shape", CHIARO_FIT_SHAPE, N_ ("Each shape") },
  { "all", CHIARO_FIT_ALL, N_ ("The deepest shape") },
  { "letters", CHIARO_FIT_LETTERS, N_ ("The letters") },
  { 0 },
};

static const ChiaroOption sides[] = {
  { "inside", CHIARO_CONTOUR_INSIDE, N_ ("Inside") },
  { "outside", CHIARO_CONTOUR_OUTSIDE, N_ ("Outside") },
  { "both", CHIARO_CONTOUR_BOTH, N_ ("Both") },
  { 0 },
};

static const ChiaroOption joins[] = {
  { "miter", CHIARO_JOIN_MITER, N_ ("Sharp") },
  { "round", CHIARO_JOIN_ROUND, N_ ("Round") },
  { "adaptive", CHIARO_JOIN_ADAPTIVE, N_ ("Mostly sharp") },
  { 0 },
};

static const ChiaroOption caps[] = {
  { "round", CHIARO_CAP_ROUND, N_ ("Round") },
  { "square", CHIARO_CAP_SQUARE, N_ ("Square") },
  { 0 },
};

static const ChiaroOption spreads[] = {
  { "pad", CHIARO_SPREAD_PAD, N_ ("Once") },
  { "repeat", CHIARO_SPREAD_REPEAT, N_ ("Repeat") },
  { "reflect", CHIARO_SPREAD_REFLECT, N_ ("Reflect") },
  { 0 },
};

static const ChiaroOption profiles[] = {
  { "linear", CHIARO_BEVEL_LINEAR, N_ ("Linear") },
  { "truncated", CHIARO_BEVEL_TRUNCATED, N_ ("Truncated") },
  { "round", CHIARO_BEVEL_ROUND, N_ ("Round") },
  { "cove", CHIARO_BEVEL_COVE, N_ ("Cove") },
  { "smooth", CHIARO_BEVEL_SMOOTH, N_ ("Smooth") },
  { "curve", CHIARO_BEVEL_CURVE, N_ ("Curve") },
  { 0 },
};

static const ChiaroOption outputs[] = {
  { "color", CHIARO_OUTPUT_COLOR, N_ ("Color") },
  { "opacity", CHIARO_OUTPUT_OPACITY, N_ ("Feathered") },
  { "lit", CHIARO_OUTPUT_LIT, N_ ("Lit bevel") },
  { "height", CHIARO_OUTPUT_HEIGHT, N_ ("Height map") },
  { "normal", CHIARO_OUTPUT_NORMAL, N_ ("Normal map") },
  { 0 },
};

static const ChiaroOption feathers[] = {
  { "auto", CHIARO_FEATHER_AUTO, N_ ("Automatic") },
  { "color", CHIARO_FEATHER_COLOR, N_ ("The color") },
  { "layer", CHIARO_FEATHER_LAYER, N_ ("The layer’s pixels") },
  { 0 },
};

static const ChiaroOption gradient_bys[] = {
  { "light", CHIARO_GRADIENT_BY_LIGHT, N_ ("The light") },
  { "height", CHIARO_GRADIENT_BY_HEIGHT, N_ ("The contours") },
  { 0 },
};

void
chiaro_contour_declare (const ChiaroTarget *target)
{
  chiaro_target_declare_gradient (
      target, _ ("The colors, starting at the outline. The default is the active gradient"));

  CHIARO_DECLARE (target, boolean, "reverse", _ ("Re_verse"),
                  _ ("Put the gradient's end at the outline"), FALSE, G_PARAM_READWRITE);

  CHIARO_DECLARE (target, double, "width", _ ("_Width (0: automatic)"),
                  _ ("How many pixels the gradient runs. With 0 it runs to the deepest point, or "
                     "outward by a tenth of the shape’s size"),
                  0, CHIARO_MAX_COORDINATE, 0, G_PARAM_READWRITE);

  CHIARO_DECLARE (target, choice, "fit", _ ("F_it to"),
                  _ ("With a width of 0: whether each separate shape runs "
                     "through the whole gradient, or only the deepest does. Outward, the width can "
                     "follow the size of the letters"),
                  chiaro_options_to_choice (fits), "shape", G_PARAM_READWRITE);

  CHIARO_DECLARE (
      target, double, "miter-limit", _ ("_Miter limit (0: none)"),
      _ ("Squares off the spike behind a sharp notch if it would be longer than this many times "
         "its depth. With 1 such corners are round, and with 0 there is no limit"),
      0, 1000, 4, G_PARAM_READWRITE);
}

static void
declare_shape (const ChiaroTarget *target)
{
  CHIARO_DECLARE (target, choice, "side", _ ("S_ide"),
                  _ ("Where the gradient lies. With outside and both, an open stroke is a line "
                     "that it runs outward from"),
                  chiaro_options_to_choice (sides), "inside", G_PARAM_READWRITE);

  CHIARO_DECLARE (target, choice, "join", _ ("Corners"),
                  _ ("Whether contours keep a corner sharp, or go round it at an even distance. "
                     "Adaptive rounds only the notches that would drive a thorn into a stem"),
                  chiaro_options_to_choice (joins), "miter", G_PARAM_READWRITE);

  CHIARO_DECLARE (target, choice, "cap", _ ("Line ends"),
                  _ ("The shape of the contours at the ends of open strokes"),
                  chiaro_options_to_choice (caps), "round", G_PARAM_READWRITE);

  CHIARO_DECLARE (target, double, "width-scale", _ ("Share of automatic width"),
                  _ ("Multiplies the automatic width. 0 counts as 1"), 0, 100,
                  chiaro_contour_defaults.width_scale, G_PARAM_READWRITE);

  CHIARO_DECLARE (target, choice, "spread", _ ("Spread"),
                  _ ("What follows the gradient’s end: its last color, the gradient again, or its "
                     "mirror image"),
                  chiaro_options_to_choice (spreads), "pad", G_PARAM_READWRITE);

  CHIARO_DECLARE (target, double, "offset", _ ("Offset"),
                  _ ("Moves the gradient away from the outline by this many widths"), -100, 100,
                  chiaro_contour_defaults.offset, G_PARAM_READWRITE);

  CHIARO_DECLARE (target, double, "reach", _ ("Reach (0: automatic)"),
                  _ ("How many pixels outward the result extends. With 0 that is to the gradient’s "
                     "end, or four widths if it repeats"),
                  0, GIMP_MAX_IMAGE_SIZE, chiaro_contour_defaults.reach, G_PARAM_READWRITE);

  CHIARO_DECLARE (target, choice, "profile", _ ("Profile"),
                  _ ("The bevel’s cross section, which sets how fast the gradient advances"),
                  chiaro_options_to_choice (profiles), "linear", G_PARAM_READWRITE);

  CHIARO_DECLARE (
      target, string, "profile-curve", _ ("Profile curve"),
      _ ("For the profile “curve”: 2 to 16 points from 0 to 1, as in “0,0 0.3,0.8 1,1”"), "0,0 1,1",
      G_PARAM_READWRITE);

  CHIARO_DECLARE (target, double, "skew-x", _ ("Skew X"),
                  _ ("Leans the bevel to the right by this many pixels for each pixel of height. "
                     "From a total of 1 it folds over"),
                  -10, 10, chiaro_contour_defaults.skew_x, G_PARAM_READWRITE);

  CHIARO_DECLARE (target, double, "skew-y", _ ("Skew Y"),
                  _ ("Leans the bevel downward by this many pixels for each pixel of height"), -10,
                  10, chiaro_contour_defaults.skew_y, G_PARAM_READWRITE);
}

static void
declare_output (const ChiaroTarget *target)
{
  CHIARO_DECLARE (target, choice, "output", _ ("Out_put"), _ ("What the new layer shows"),
                  chiaro_options_to_choice (outputs), "color", G_PARAM_READWRITE);

  CHIARO_DECLARE (target, color_from_string, "color", _ ("Color"), _ ("The color to feather"), TRUE,
                  "black", G_PARAM_READWRITE);

  CHIARO_DECLARE (target, choice, "base", _ ("Feather"),
                  _ ("What the opacity output feathers. Automatic takes the pixels of a source "
                     "layer inside its shape, and otherwise the color"),
                  chiaro_options_to_choice (feathers), "auto", G_PARAM_READWRITE);

  CHIARO_DECLARE (target, choice, "gradient-by", _ ("Gradient follows"),
                  _ ("Whether a lit bevel’s gradient runs from shadow to light, or along the "
                     "contours with light on top"),
                  chiaro_options_to_choice (gradient_bys), "light", G_PARAM_READWRITE);

  CHIARO_DECLARE (target, double, "light-angle", _ ("Light angle"),
                  _ ("Where the light comes from, in degrees counterclockwise from the right"),
                  -360, 360, chiaro_contour_defaults.light_angle, G_PARAM_READWRITE);

  CHIARO_DECLARE (target, double, "light-elevation", _ ("Light elevation"),
                  _ ("How high the light stands, in degrees above the image"), 0, 90,
                  chiaro_contour_defaults.light_elevation, G_PARAM_READWRITE);

  CHIARO_DECLARE (target, double, "gloss", _ ("Gloss"),
                  _ ("The strength and sharpness of highlights"), 0, 1,
                  chiaro_contour_defaults.gloss, G_PARAM_READWRITE);

  CHIARO_DECLARE (target, double, "relief", _ ("Relief"),
                  _ ("The bevel’s height as a multiple of its width, for light and normals. Below "
                     "0 it is sunken"),
                  -10, 10, chiaro_contour_defaults.relief, G_PARAM_READWRITE);
}

void
chiaro_contour_declare_variations (const ChiaroTarget *target)
{
  GimpChoice *presets = gimp_choice_new ();

  declare_shape (target);
  declare_output (target);

  gimp_choice_add (presets, "none", NO_PRESET, _ ("None"), NULL);
  for (int i = 0; chiaro_preset_get_name (i); i++)
    gimp_choice_add (presets, chiaro_preset_get_name (i), i, chiaro_preset_get_label (i), NULL);
  CHIARO_DECLARE (target, choice, "preset", _ ("Preset"),
                  _ ("A named look. It supplies the gradient, and every contour argument that is "
                     "left at its default and is not named in override"),
                  presets, "none", G_PARAM_READWRITE);
}

void
chiaro_contour_declare_override (GimpProcedure *procedure)
{
  gimp_procedure_add_string_argument (
      procedure, "override", _ ("Override"),
      _ ("The arguments that win over the preset even at their default values, as in “gloss "
         "profile gradient”"),
      "", G_PARAM_READWRITE | GIMP_PARAM_DONT_SERIALIZE);
}

/* Some may be empty. Only the contour's own procedure has any. */
static GStrv
list_overrides (GimpProcedureConfig *config)
{
  g_autofree char *names = NULL;

  if (g_object_class_find_property (G_OBJECT_GET_CLASS (config), "override"))
    g_object_get (config, "override", &names, NULL);

  return g_strsplit_set (names ? g_strdelimit (names, "_", '-') : "", " ,;\t\n", -1);
}

gboolean
chiaro_contour_overrides (GimpProcedureConfig *config, const char *name)
{
  g_auto (GStrv) names = list_overrides (config);

  return g_strv_contains ((const char *const *) names, name);
}

/* Copies from `given` the settings that "override" names. */
static gboolean
take_overrides (GimpProcedureConfig         *config,
                const ChiaroContourSettings *given,
                ChiaroContourSettings       *settings,
                GError                     **error)
{
  g_auto (GStrv) names = list_overrides (config);

  for (char **name = names; *name; name++)
    {
      const ChiaroParameter *field = chiaro_contour_parameters;

      while (field->name && ! g_str_equal (field->name, *name))
        field++;
      if (field->name)
        chiaro_parameters_copy_changes ((ChiaroParameter[]) { *field, { 0 } }, settings, given,
                                        settings);
      else if (**name && ! g_str_equal (*name, "gradient"))
        return chiaro_fail (error, CHIARO_ERROR_INVALID,
                            _ ("override names “%s”, which is nothing that a preset sets."), *name);
    }

  return TRUE;
}

/* A gradient that is left out arrives as none, or as the active one. */
static void
warn_of_ignored_gradient (GimpProcedureConfig *config, const char *preset)
{
  g_autoptr (GObject) gradient = NULL;
  g_autofree char    *name = NULL, *message = NULL;

  g_object_get (config, "gradient", &gradient, NULL);
  if (! gradient || GIMP_GRADIENT (gradient) == gimp_context_get_gradient () ||
      chiaro_contour_overrides (config, "gradient"))
    return;

  name = gimp_resource_get_name (GIMP_RESOURCE (gradient));
  message = g_strdup_printf (_ ("The gradient “%s” is ignored, as the preset “%s” has its own. To "
                                "use it, set override to “gradient”."),
                             name, preset);
  gimp_message (message);
}

const char *
chiaro_contour_get_preset (GimpProcedureConfig *config)
{
  return chiaro_preset_get_name (gimp_procedure_config_get_choice_id (
      config, chiaro_mode_property (config, CHIARO_MODE_CONTOUR, "preset")));
}

gboolean
chiaro_contour_apply_arguments (GimpProcedureConfig *config,
                                gboolean             is_from_user,
                                ChiaroObject        *scene,
                                GError             **error)
{
  const char              *preset = chiaro_contour_get_preset (config);
  ChiaroContourSettings    given = scene->settings.contour;
  g_autoptr (ChiaroObject) look = chiaro_object_new (1, 1);
  g_autofree char         *curve = NULL;

  g_object_get (config, chiaro_mode_property (config, CHIARO_MODE_CONTOUR, "profile-curve"), &curve,
                NULL);
  if (! chiaro_bevel_curve_parse (&given.profile_curve, curve ? curve : "", error))
    return FALSE;

  /* With no preset to apply, this only checks the names. */
  if (! preset || is_from_user)
    return take_overrides (config, &given, &look->settings.contour, error);
  if (! chiaro_object_apply_preset (look, preset, error))
    return FALSE;

  chiaro_parameters_copy_changes (chiaro_contour_parameters, &chiaro_contour_defaults, &given,
                                  &look->settings.contour);
  if (! take_overrides (config, &given, &look->settings.contour, error))
    return FALSE;

  scene->settings.contour = look->settings.contour;
  warn_of_ignored_gradient (config, preset);
  return TRUE;
}
