/* A control shows only while its setting has an effect. */
#include "ui/modes/contour/presets.h"
#include "ui/panels/form.h"
#include "ui/panels/plot.h"
#include "ui/settings.h"
#include "ui/tools/tools.h"

#define CONDITION "chiaro-condition"

/* Of the line that is drawn, and of a named profile that the user begins to edit. */
#define N_DRAWN_STEPS  128
#define N_EDITED_STEPS 4

typedef gboolean (*Condition) (const ChiaroContourSettings *settings);

/* With a `step` it is a slider. A list ends with zeros. */
typedef struct
{
  const char *name;
  Condition   applies; /* NULL for always */
  double      low, high, step;
} Row;

static gboolean
is_lit (const ChiaroContourSettings *settings)
{
  return settings->output == CHIARO_OUTPUT_LIT;
}

static gboolean
has_gradient (const ChiaroContourSettings *settings)
{
  return settings->output == CHIARO_OUTPUT_COLOR || is_lit (settings);
}

static gboolean
has_slopes (const ChiaroContourSettings *settings)
{
  return settings->output == CHIARO_OUTPUT_NORMAL || is_lit (settings);
}

static gboolean
is_feathered (const ChiaroContourSettings *settings)
{
  return settings->output == CHIARO_OUTPUT_OPACITY;
}

static gboolean
may_feather_color (const ChiaroContourSettings *settings)
{
  return is_feathered (settings) && settings->base != CHIARO_FEATHER_LAYER;
}

static gboolean
is_automatic (const ChiaroContourSettings *settings)
{
  return settings->width == 0;
}

static gboolean
runs_outward (const ChiaroContourSettings *settings)
{
  return settings->side != CHIARO_CONTOUR_INSIDE;
}

static gboolean
has_miters (const ChiaroContourSettings *settings)
{
  return settings->join != CHIARO_JOIN_ROUND;
}

static ChiaroContourSettings
get_settings (const ChiaroDocument *document)
{
  ChiaroSettings settings = { 0 };

  chiaro_settings_from_config (&settings, document->config);
  return settings.contour;
}

static void
show_rows (ChiaroDocument *document, GtkWidget *box)
{
  g_autoptr (GList)     controls = gtk_container_get_children (GTK_CONTAINER (box));
  ChiaroContourSettings settings = get_settings (document);

  for (const GList *link = controls; link; link = link->next)
    {
      const Row *row = g_object_get_data (link->data, CONDITION);

      if (row && row->applies)
        gtk_widget_set_visible (link->data, row->applies (&settings));
    }
}

/* `rows` must be static. */
static void
add_rows (const ChiaroForm *form, const Row *rows)
{
  for (const Row *row = rows; row->name; row++)
    {
      GtkWidget *control =
          row->step > 0 ? chiaro_form_add_slider (form, row->name, row->low, row->high, row->step)
                        : chiaro_form_add (form, row->name);

      g_object_set_data (G_OBJECT (control), CONDITION, (gpointer) row);
    }
  chiaro_form_watch (form, form->box, show_rows);
}

static void
sample_profile (const ChiaroContourSettings *settings, int n_steps, GArray *points)
{
  chiaro_mode_plot_profile (CHIARO_MODE_CONTOUR, &(ChiaroSettings) { .contour = *settings },
                            n_steps, points);
}

static void
get_points (gpointer document, GArray *points)
{
  ChiaroContourSettings settings = get_settings (document);

  if (settings.profile == CHIARO_BEVEL_CURVE && settings.profile_curve.n_points > 0)
    g_array_append_vals (points, settings.profile_curve.points, settings.profile_curve.n_points);
  else
    sample_profile (&settings, settings.profile == CHIARO_BEVEL_LINEAR ? 1 : N_EDITED_STEPS,
                    points);
}

static void
get_curve (gpointer document, GArray *points)
{
  ChiaroContourSettings settings = get_settings (document);

  sample_profile (&settings, N_DRAWN_STEPS, points);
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
  static const Row             rows[] = {
    { "skew-x", NULL, -2, 2, 0.01 },
    { "skew-y", NULL, -2, 2, 0.01 },
    { 0 },
  };
  ChiaroForm fold = chiaro_form_add_fold (form, _ ("Profile and s_kew"));
  GtkWidget *plot;

  chiaro_form_add (&fold, "profile");
  plot = chiaro_form_append (&fold, chiaro_plot_new (_ ("Profile curve"), &model, form->document));
  g_signal_connect_object (form->document, "composed", G_CALLBACK (gtk_widget_queue_draw), plot,
                           G_CONNECT_SWAPPED);
  add_rows (&fold, rows);
  chiaro_form_pair (&fold, CHIARO_PAIR_EVENLY);
}

static void
fill_page (const ChiaroForm *form, const ChiaroForm *more)
{
  static const Row first[] = {
    { .name = "gradient", has_gradient },
    { .name = "reverse" },
    { "width", NULL, 0, 200, 1 },
    { .name = "side" },
    { 0 },
  };
  static const Row output[] = {
    { .name = "output" },
    { .name = "base", is_feathered },
    { .name = "color", may_feather_color },
    { .name = "gradient-by", is_lit },
    { "light-angle", is_lit, 0, 360, 5 },
    { "light-elevation", is_lit, 0, 90, 1 },
    { "gloss", is_lit, 0, 1, 0.01 },
    { "relief", has_slopes, -3, 3, 0.05 },
    { 0 },
  };
  static const Row shape[] = {
    { .name = "join" },
    { "miter-limit", has_miters, 0, 10, 0.1 },
    { .name = "cap", runs_outward },
    { .name = "spread" },
    { "offset", NULL, -1, 1, 0.01 },
    { "reach", runs_outward, 0, 400, 1 },
    { 0 },
  };
  static const Row rest[] = {
    { .name = "fit", is_automatic },
    { "width-scale", is_automatic, 0.01, 3, 0.01 },
    { 0 },
  };
  ChiaroForm fold;

  chiaro_presets_add (form);
  add_rows (form, first);
  if (form->document->host->offers_filter)
    chiaro_form_add (form, "live");
  fold = chiaro_form_add_fold (form, _ ("Output a_nd light"));
  add_rows (&fold, output);
  add_profile (form);
  fold = chiaro_form_add_fold (form, _ ("Corners and repe_ats"));
  add_rows (&fold, shape);
  add_rows (more, rest);
}

extern const ChiaroTools chiaro_contour_tools;

const ChiaroModeUi chiaro_contour_ui = { .fill_page = fill_page, .tools = &chiaro_contour_tools };
