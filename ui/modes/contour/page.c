#include "ui/modes/contour/presets.h"
#include "ui/panels/form.h"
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
  if (form->document->host->offers_filter)
    chiaro_form_add (form, "live");
  fold = chiaro_form_add_fold (form, _ ("Output a_nd light"));
  chiaro_form_add_all (&fold,
                       "output base color gradient-by light-angle light-elevation gloss relief");
  add_profile (form);
  fold = chiaro_form_add_fold (form, _ ("Corners and repe_ats"));
  chiaro_form_add_all (&fold, "join miter-limit cap spread offset reach");
  chiaro_form_add_all (more, "fit width-scale");
}

extern const ChiaroTools chiaro_contour_tools;

const ChiaroModeUi chiaro_contour_ui = { .fill_page = fill_page, .tools = &chiaro_contour_tools };
