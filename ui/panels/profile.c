#include "ui/panels/profile.h"

#include "ui/panels/plot.h"

/* Of the line that is drawn, and of a named profile that the user begins to edit. */
#define N_DRAWN_STEPS  128
#define N_EDITED_STEPS 4

typedef struct
{
  const ChiaroProfileModel *model;
  ChiaroDocument           *document;
} Profile;

static const ChiaroParameter *
find (const Profile *self, const char *name)
{
  return chiaro_parameters_find (chiaro_mode_get_info (self->model->mode)->parameters, name);
}

static gboolean
is_named (const Profile *self, const ChiaroSettings *settings, const char *name)
{
  const ChiaroParameter *profile = find (self, "profile");

  return chiaro_parameter_has_value (profile, (const char *) settings + profile->offset, name);
}

static void
get_points (gpointer data, GArray *points)
{
  const Profile          *self = data;
  ChiaroSettings          settings = self->model->get (self->document);
  const ChiaroBevelCurve *curve =
      G_STRUCT_MEMBER_P (&settings, find (self, "profile-curve")->offset);

  if (is_named (self, &settings, "curve") && curve->n_points > 0)
    g_array_append_vals (points, curve->points, curve->n_points);
  else
    chiaro_mode_plot_profile (self->model->mode, &settings,
                              is_named (self, &settings, "linear") ? 1 : N_EDITED_STEPS, points);
}

static void
get_curve (gpointer data, GArray *points)
{
  const Profile *self = data;
  ChiaroSettings settings = self->model->get (self->document);

  chiaro_mode_plot_profile (self->model->mode, &settings, N_DRAWN_STEPS, points);
}

/* A curve is what its text gives, if that is valid. */
static void
set_points (gpointer data, const GArray *points)
{
  const Profile         *self = data;
  const ChiaroParameter *parameter = find (self, "profile-curve");
  ChiaroBevelCurve       curve = { .n_points = (int) points->len };
  g_autofree char       *text = NULL;

  memcpy (curve.points, points->data, points->len * sizeof (ChiaroPoint));
  text = chiaro_parameter_to_text (parameter, &curve);
  if (chiaro_parameter_from_text (parameter, text, &curve, NULL))
    self->model->set (self->document, &curve);
}

GtkWidget *
chiaro_profile_new (const ChiaroProfileModel *model, ChiaroDocument *document)
{
  static const ChiaroPlotModel points = { get_points, get_curve, set_points,
                                          CHIARO_MAX_BEVEL_POINTS };
  Profile                     *self = g_memdup2 (&(Profile) { model, document }, sizeof (Profile));
  GtkWidget                   *plot = chiaro_plot_new (_ ("Profile curve"), &points, self);

  g_object_set_data_full (G_OBJECT (plot), "chiaro-profile", self, g_free);
  g_signal_connect_object (document, "composed", G_CALLBACK (gtk_widget_queue_draw), plot,
                           G_CONNECT_SWAPPED);

  return plot;
}
