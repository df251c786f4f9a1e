#include "plugin/arguments.h"

#include <glib/gi18n-lib.h>

#include "plugin/source.h"

static void
add_source (GimpProcedure *procedure)
{
  gimp_procedure_add_choice_argument (
      procedure, "source",
      _("So_urce"),
        _("What to fill. Automatic takes the selected text layers, or else the selected paths"),
          gimp_choice_new_with_values (
              "auto", CHIARO_SOURCE_AUTO,
              _("Automatic"), NULL, "selected-paths", CHIARO_SOURCE_SELECTED_PATHS,
                _("Selected paths"), NULL, "visible-paths", CHIARO_SOURCE_VISIBLE_PATHS,
                  _("Visible paths"), NULL, "layers", CHIARO_SOURCE_LAYERS,
                    _("Selected text layers"), NULL, NULL),
                  "auto", G_PARAM_READWRITE);

  gimp_procedure_add_path_argument (procedure, "path",
                                    _("Path"), _("One path to fill, instead of the source"), TRUE,
                                                 G_PARAM_READWRITE | GIMP_PARAM_DONT_SERIALIZE);

  gimp_procedure_add_choice_argument (
      procedure, "fill-rule",
      _("_Fill rule"),
        _("Whether overlapping strokes leave a hole (even-odd) or merge (nonzero). Automatic is even-odd for paths and nonzero for text"),
          gimp_choice_new_with_values ("auto", CHIARO_FILL_AUTO,
                                       _("Automatic"), NULL, "even-odd", CHIARO_FILL_EVEN_ODD,
                                         _("Even-odd"), NULL, "nonzero", CHIARO_FILL_NONZERO,
                                           _("Nonzero"), NULL, NULL),
                                         "auto", G_PARAM_READWRITE);
}

static void
add_color (GimpProcedure *procedure)
{
  gimp_procedure_add_choice_argument (
      procedure, "blend-space",
      _("_Blend space"),
        _("The color space in which colors mix"),
          gimp_choice_new_with_values ("perceptual", CHIARO_BLEND_PERCEPTUAL,
                                       _("Perceptual RGB"), NULL, "linear", CHIARO_BLEND_LINEAR,
                                         _("Linear RGB"), NULL, "oklab", CHIARO_BLEND_OKLAB,
                                           _("Oklab"), NULL, NULL),
                                         "perceptual", G_PARAM_READWRITE);

  gimp_procedure_add_boolean_argument (
      procedure, "dither", _("_Dither"), _("Hide bands in 8-bit images"), TRUE, G_PARAM_READWRITE);
}

void
chiaro_arguments_add_contour (GimpProcedure *procedure)
{
  add_source (procedure);

  gimp_procedure_add_gradient_argument (
      procedure, "gradient",
      _("_Gradient"), _("The colors, from the outline inward. The default is the active gradient"),
                        TRUE, NULL, TRUE, G_PARAM_READWRITE);

  gimp_procedure_add_boolean_argument (procedure, "reverse",
                                       _("Re_verse"), _("Put the gradient's end at the outline"),
                                                        FALSE, G_PARAM_READWRITE);

  gimp_procedure_add_double_argument (
      procedure, "width",
      _("_Width (0: to the center)"),
        _("How many pixels inward the gradient runs. With 0 it runs to the deepest point"), 0,
          GIMP_MAX_IMAGE_SIZE, 0, G_PARAM_READWRITE);

  gimp_procedure_add_choice_argument (
      procedure, "fit",
      _("F_it to"), _("With a width of 0: whether each separate shape runs through the whole gradient, or only the deepest does"),
                      gimp_choice_new_with_values ("shape", CHIARO_FIT_SHAPE,
                                                   _("Each shape"), NULL, "all", CHIARO_FIT_ALL,
                                                     _("The deepest shape"), NULL, NULL),
                                                   "shape", G_PARAM_READWRITE);

  gimp_procedure_add_double_argument (
      procedure, "miter-limit",
      _("_Miter limit (0: none)"), _("Squares off the spike behind a sharp notch if it would be longer than this many times its depth. "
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
