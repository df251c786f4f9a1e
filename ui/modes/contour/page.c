#include "ui/modes/contour/presets.h"
#include "ui/panels/form.h"
#include "ui/panels/light-ball.h"
#include "ui/panels/material-chooser.h"
#include "ui/panels/picture-chooser.h"
#include "ui/panels/profile.h"
#include "ui/tools/tools.h"

static ChiaroSettings
get_settings (ChiaroDocument *document)
{
  ChiaroSettings settings = { 0 };

  chiaro_settings_from_config (&settings, document->config);
  return settings;
}

static void
set_curve (ChiaroDocument *document, const ChiaroBevelCurve *curve)
{
  gpointer         config = document->config;
  g_autofree char *text = chiaro_parameter_to_text (
      chiaro_parameters_find (chiaro_mode_get_info (CHIARO_MODE_CONTOUR)->parameters,
                              "profile-curve"),
      curve);

  g_object_set (config, chiaro_mode_property (config, CHIARO_MODE_CONTOUR, "profile-curve"), text,
                chiaro_mode_property (config, CHIARO_MODE_CONTOUR, "profile"), "curve", NULL);
}

static gboolean
get_finish (ChiaroDocument *document, ChiaroContourSettings *settings)
{
  *settings = get_settings (document).contour;
  if (settings->output != CHIARO_OUTPUT_LIT)
    settings->material = NULL;

  return TRUE;
}

static const ChiaroFinishModel finish = { get_finish, chiaro_presets_apply };

/* A script that names a material gets it lit, so saved settings must not name an unused one. */
static void
drop_unlit_material (ChiaroDocument *document)
{
  if (! chiaro_config_meets (document->config, CHIARO_MODE_CONTOUR, "output {color} & material"))
    return;

  g_object_set (document->config,
                chiaro_mode_property (document->config, CHIARO_MODE_CONTOUR, "material"), "", NULL);
}

static void
add_picture (const ChiaroForm *form, const char *name, const char *condition)
{
  const ChiaroParameter *parameter =
      chiaro_parameters_find (chiaro_mode_get_info (CHIARO_MODE_CONTOUR)->parameters, name);
  GtkWidget *row = chiaro_form_append_labeled (
      form, _ (parameter->label),
      (parameter->list_choices ? chiaro_material_chooser_new
                               : chiaro_picture_chooser_new) (&finish, form->document, parameter));

  gimp_help_set_help_data (row, _ (parameter->help), NULL);
  chiaro_form_set_conditions (form, row, condition, NULL);
}

static void
add_surface (const ChiaroForm *form)
{
  g_autofree char *signal = g_strconcat (
      "notify::", chiaro_mode_property (form->config, CHIARO_MODE_CONTOUR, "output"), NULL);

  chiaro_form_add_all (form, "surface even");
  add_picture (form, "material", "output {color, lit}");
  chiaro_form_add_all (form, "material-color roughness");
  g_signal_connect_object (form->config, signal, G_CALLBACK (drop_unlit_material), form->document,
                           G_CONNECT_SWAPPED);
}

static void
add_light (const ChiaroForm *form)
{
  ChiaroForm fold = chiaro_form_add_fold (form, _ ("Output a_nd light"));

  chiaro_form_add_all (&fold, "output base color gradient-by green-down gloss relief");
  chiaro_form_set_conditions (
      &fold, chiaro_form_append (&fold, chiaro_light_ball_new (&finish, form->document)),
      "output {lit}", NULL);
  chiaro_form_add_all (&fold, "light-angle light-elevation light-color hollows");
  chiaro_form_add_all (&fold, "light-2 light-2-color light-2-angle light-2-elevation");
  chiaro_form_pair (&fold, CHIARO_PAIR_EVENLY);
  chiaro_form_add_all (&fold, "light-3 light-3-color light-3-angle light-3-elevation");
  chiaro_form_pair (&fold, CHIARO_PAIR_EVENLY);
  add_picture (&fold, "texture", "output {lit, normal}");
  chiaro_form_add_all (&fold, "texture-depth texture-scale");
}

static void
add_profile (const ChiaroForm *form)
{
  static const ChiaroProfileModel model = { CHIARO_MODE_CONTOUR, get_settings, set_curve };
  ChiaroForm                      fold = chiaro_form_add_fold (form, _ ("Profile and s_kew"));

  chiaro_form_add (&fold, "profile");
  chiaro_form_append (&fold, chiaro_profile_new (&model, form->document));
  chiaro_form_add_all (&fold, "skew-x skew-y");
  chiaro_form_pair (&fold, CHIARO_PAIR_EVENLY);
}

static void
fill_page (const ChiaroForm *form, const ChiaroForm *more)
{
  ChiaroForm fold;

  chiaro_presets_add (form);
  chiaro_form_add_all (form, "gradient reverse width side");
  add_surface (form);
  if (form->document->host->offers_filter)
    chiaro_form_add (form, "live");
  add_light (form);
  add_profile (form);
  fold = chiaro_form_add_fold (form, _ ("Corners and repe_ats"));
  chiaro_form_add_all (&fold, "join miter-limit cap spread offset reach");
  chiaro_form_add_all (more, "fit width-scale");
}

extern const ChiaroTools chiaro_contour_tools;

const ChiaroModeUi chiaro_contour_ui = { .fill_page = fill_page, .tools = &chiaro_contour_tools };
