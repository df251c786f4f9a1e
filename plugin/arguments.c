#include "plugin/arguments.h"

#include <glib/gi18n-lib.h>

#include "plugin/source.h"

typedef struct
{
  const char *name;
  int         id;
  const char *label;
} Option;

static const Option sources[] = {
  { "auto", CHIARO_SOURCE_AUTO, N_ ("Automatic") },
  { "selected-paths", CHIARO_SOURCE_SELECTED_PATHS, N_ ("Selected paths") },
  { "visible-paths", CHIARO_SOURCE_VISIBLE_PATHS, N_ ("Visible paths") },
  { "layers", CHIARO_SOURCE_LAYERS, N_ ("Selected text layers") },
  { 0 },
};

static const Option fill_rules[] = {
  { "auto", CHIARO_FILL_AUTO, N_ ("Automatic") },
  { "even-odd", CHIARO_FILL_EVEN_ODD, N_ ("Even-odd") },
  { "nonzero", CHIARO_FILL_NONZERO, N_ ("Nonzero") },
  { 0 },
};

static const Option blend_spaces[] = {
  { "perceptual", CHIARO_BLEND_PERCEPTUAL, N_ ("Perceptual RGB") },
  { "linear", CHIARO_BLEND_LINEAR, N_ ("Linear RGB") },
  { "oklab", CHIARO_BLEND_OKLAB, N_ ("Oklab") },
  { 0 },
};

static const Option fits[] = {
  { "shape", CHIARO_FIT_SHAPE, N_ ("Each shape") },
  { "all", CHIARO_FIT_ALL, N_ ("The deepest shape") },
  { 0 },
};

static GimpChoice *
make_choice (const Option *options)
{
  GimpChoice *choice = gimp_choice_new ();

  for (const Option *option = options; option->name; option++)
    gimp_choice_add (choice, option->name, option->id, _ (option->label), NULL);

  return choice;
}

static void
add_source (GimpProcedure *procedure)
{
  gimp_procedure_add_choice_argument (
      procedure, "source", _ ("So_urce"),
      _ ("What to fill. Automatic takes the selected text layers, or else the selected paths"),
      make_choice (sources), "auto", G_PARAM_READWRITE);

  gimp_procedure_add_path_argument (procedure, "path", _ ("Path"),
                                    _ ("One path to fill, instead of the source"), TRUE,
                                    G_PARAM_READWRITE | GIMP_PARAM_DONT_SERIALIZE);

  gimp_procedure_add_choice_argument (
      procedure, "fill-rule", _ ("_Fill rule"),
      _ ("Whether overlapping strokes leave a hole (even-odd) or merge (nonzero). Automatic is "
         "even-odd for paths and nonzero for text"),
      make_choice (fill_rules), "auto", G_PARAM_READWRITE);
}

static void
add_color (GimpProcedure *procedure)
{
  gimp_procedure_add_choice_argument (procedure, "blend-space", _ ("_Blend space"),
                                      _ ("The color space in which colors mix"),
                                      make_choice (blend_spaces), "perceptual", G_PARAM_READWRITE);

  gimp_procedure_add_boolean_argument (procedure, "dither", _ ("_Dither"),
                                       _ ("Hide bands in 8-bit images"), TRUE, G_PARAM_READWRITE);
}

void
chiaro_arguments_add_contour (GimpProcedure *procedure)
{
  add_source (procedure);

  gimp_procedure_add_gradient_argument (
      procedure, "gradient", _ ("_Gradient"),
      _ ("The colors, from the outline inward. The default is the active gradient"), TRUE, NULL,
      TRUE, G_PARAM_READWRITE);

  gimp_procedure_add_boolean_argument (procedure, "reverse", _ ("Re_verse"),
                                       _ ("Put the gradient's end at the outline"), FALSE,
                                       G_PARAM_READWRITE);

  gimp_procedure_add_double_argument (
      procedure, "width", _ ("_Width (0: to the center)"),
      _ ("How many pixels inward the gradient runs. With 0 it runs to the deepest point"), 0,
      GIMP_MAX_IMAGE_SIZE, 0, G_PARAM_READWRITE);

  gimp_procedure_add_choice_argument (procedure, "fit", _ ("F_it to"),
                                      _ ("With a width of 0: whether each separate shape runs "
                                         "through the whole gradient, or only the deepest does"),
                                      make_choice (fits), "shape", G_PARAM_READWRITE);

  gimp_procedure_add_double_argument (
      procedure, "miter-limit", _ ("_Miter limit (0: none)"),
      _ ("Squares off the spike behind a sharp notch if it would be longer than this many times "
         "its depth. "
         "With 1 such corners are round, and with 0 there is no limit"),
      0, 1000, 4, G_PARAM_READWRITE);

  add_color (procedure);
}

void
chiaro_arguments_get_settings (GimpProcedureConfig *config, ChiaroSettings *settings)
{
  g_object_get (config, "reverse", &settings->contour.reverse, "width", &settings->contour.width,
                "miter-limit", &settings->contour.miter_limit, "dither", &settings->dither, NULL);
  settings->contour.fit = gimp_procedure_config_get_choice_id (config, "fit");
  settings->blend_space = gimp_procedure_config_get_choice_id (config, "blend-space");
}
