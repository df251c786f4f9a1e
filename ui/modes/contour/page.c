#include "ui/modes/contour/presets.h"
#include "ui/panels/form.h"
#include "ui/panels/plot.h"
#include "ui/tools/tools.h"

/* Of the line that is drawn, and of a named profile that the user begins to edit. */
#define N_DRAWN_STEPS  128
#define N_EDITED_STEPS 4

static ChiaroSettings
get_settings (const ChiaroDocument *document)
{
  ChiaroSettings settings = { 0 };

  chiaro_settings_from_config (&settings, document->config);
  return settings;
}

static void
get_points (gpointer document, GArray *points)
{
  ChiaroSettings settings = get_settings (document);

  if (settings.contour.profile == CHIARO_BEVEL_CURVE && settings.contour.profile_curve.n_points > 0)
    g_array_append_vals (points, settings.contour.profile_curve.points,
                         settings.contour.profile_curve.n_points);
  else
    chiaro_mode_plot_profile (CHIARO_MODE_CONTOUR, &settings,
                              settings.contour.profile == CHIARO_BEVEL_LINEAR ? 1 : N_EDITED_STEPS,
                              points);
}

static void
get_curve (gpointer document, GArray *points)
{
  ChiaroSettings settings = get_settings (document);

  chiaro_mode_plot_profile (CHIARO_MODE_CONTOUR, &settings, N_DRAWN_STEPS, points);
}

static void
set_points (gpointer data, const GArray *points)
{
  GimpProcedureConfig   *config = ((ChiaroDocument *) data)->config;
  const ChiaroParameter *parameter = chiaro_parameters_find (
      chiaro_mode_get_info (CHIARO_MODE_CONTOUR)->parameters, "profile-curve");
  ChiaroBevelCurve curve = { .n_points = (int) points->len };
  g_autofree char *text = NULL;

  memcpy (curve.points, points->data, points->len * sizeof (ChiaroPoint));
  text = chiaro_parameter_to_text (parameter, &curve);
  if (chiaro_parameter_from_text (parameter, text, &curve, NULL))
    g_object_set (config, chiaro_mode_property (config, CHIARO_MODE_CONTOUR, "profile-curve"), text,
                  chiaro_mode_property (config, CHIARO_MODE_CONTOUR, "profile"), "curve", NULL);
}

static void
add_profile (const ChiaroForm *form)
{
  static const ChiaroPlotModel model = { get_points, get_curve, set_points,
                                         CHIARO_MAX_BEVEL_POINTS };
  ChiaroForm                   fold = chiaro_form_add_fold (form, _ ("Profile and s_kew"));
  GtkWidget                   *plot;

  chiaro_form_add (&fold, "profile");
  plot = chiaro_form_append (&fold, chiaro_plot_new (_ ("Profile curve"), &model, form->document));
  g_signal_connect_object (form->document, "composed", G_CALLBACK (gtk_widget_queue_draw), plot,
                           G_CONNECT_SWAPPED);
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
