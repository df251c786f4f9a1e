#include "ui/fitting/dialog.h"

#include <glib/gi18n-lib.h>
#include <libgimp/gimpui.h>

#include "ui/fitting/comparison.h"
#include "ui/fitting/run.h"
#include "ui/panels/buttons.h"
#include "ui/window.h"

#define SPACING 8
#define WIDTH   1100
#define HEIGHT  860

/* The slider's range, and how it is bent so that the default lies near its middle. */
#define FEW_NODES  20
#define MANY_NODES 10000
#define GAMMA      2

/* In ms: the slider rests this long before the fit starts again. */
#define REST 250

typedef struct
{
  GimpProcedureConfig *config;
  ChiaroFitRequest     request;
  ChiaroFitRun        *run;
  GtkWidget           *dialog, *comparison, *bar, *status, *stop;
  gboolean             is_stopped;
  guint                timeout;
} FitDialog;

static char *
describe (const ChiaroFitNews *news)
{
  int n = news->scene ? chiaro_object_count_anchors (chiaro_scene_get_first (news->scene)) : 0;

  if (news->error)
    return g_strdup (news->error->message);
  if (! news->surface)
    return g_strdup_printf (
        g_dngettext (GETTEXT_PACKAGE, "Fitting %d node…", "Fitting %d nodes…", n), n);
  if (isinf (news->psnr))
    return g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%d node, which matches exactly",
                                         "%d nodes, which match exactly", n),
                            n);

  return g_strdup_printf (g_dngettext (GETTEXT_PACKAGE, "%d node, with a likeness of %.1f dB",
                                       "%d nodes, with a likeness of %.1f dB", n),
                          n, news->psnr);
}

static void
offer_stop (const FitDialog *self)
{
  gtk_widget_set_sensitive (
      self->stop, self->timeout != 0 ||
                      (chiaro_fit_run_get_news (self->run)->progress < 1 && ! self->is_stopped));
}

static void
receive (const ChiaroFitNews *news, gpointer data)
{
  FitDialog       *self = data;
  g_autofree char *text = describe (news);

  chiaro_comparison_set_fit (self->comparison, news->preview, news->surface);
  gtk_label_set_text (GTK_LABEL (self->status), news->scene || news->error ? text : _ ("Fitting…"));
  if (! self->is_stopped)
    gtk_progress_bar_set_fraction (GTK_PROGRESS_BAR (self->bar), news->progress);
  offer_stop (self);
  gtk_dialog_set_response_sensitive (GTK_DIALOG (self->dialog), GTK_RESPONSE_OK, ! news->error);
}

static gboolean
start (gpointer data)
{
  FitDialog *self = data;

  g_clear_handle_id (&self->timeout, g_source_remove);
  g_clear_pointer (&self->run, chiaro_fit_run_free);
  g_object_get (self->config, "nodes", &self->request.n_nodes, NULL);
  self->is_stopped = FALSE;
  self->run = chiaro_fit_run_new (&self->request, receive, self);
  receive (chiaro_fit_run_get_news (self->run), self);

  return G_SOURCE_REMOVE;
}

static void
on_nodes (FitDialog *self)
{
  int n_nodes;

  g_object_get (self->config, "nodes", &n_nodes, NULL);
  g_clear_handle_id (&self->timeout, g_source_remove);
  if (n_nodes != self->request.n_nodes)
    self->timeout = g_timeout_add (REST, start, self);
  offer_stop (self);
}

static void
on_stop (FitDialog *self)
{
  if (self->timeout != 0)
    start (self);
  self->is_stopped = TRUE;
  chiaro_fit_run_stop (self->run);
  offer_stop (self);
}

static void
on_zoomed (GtkWidget *comparison, GtkLabel *label)
{
  double           zoom = chiaro_comparison_get_zoom (comparison);
  g_autofree char *text = g_strdup_printf (_ ("%.*f%%"), zoom < 0.1, 100 * zoom);

  if (! g_str_equal (text, gtk_label_get_text (label)))
    gtk_label_set_text (label, text);
}

/* To the next power of two, so that 100% and 400% are a few clicks away. */
static void
step_zoom (GtkWidget *comparison, int way)
{
  double zoom = chiaro_comparison_get_zoom (comparison);

  chiaro_comparison_zoom (comparison, exp2 (way * floor (way * log2 (zoom) + 1.01)) / zoom);
}

static void
zoom_out (GtkWidget *comparison)
{
  step_zoom (comparison, -1);
}

static void
zoom_in (GtkWidget *comparison)
{
  step_zoom (comparison, 1);
}

static void
show_all (GtkWidget *comparison)
{
  chiaro_comparison_zoom (comparison, 0);
}

static GtkWidget *
make_controls (FitDialog *self)
{
  GtkWidget *row = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, SPACING / 2);
  GtkWidget *slider = gimp_prop_spin_scale_new (G_OBJECT (self->config), "nodes", 10, 500, 0);
  GtkWidget *zoom = g_object_new (GTK_TYPE_LABEL, "width-chars", 5, NULL);

  gimp_spin_scale_set_scale_limits (GIMP_SPIN_SCALE (slider), FEW_NODES, MANY_NODES);
  gimp_spin_scale_set_gamma (GIMP_SPIN_SCALE (slider), GAMMA);
  atk_object_set_name (gtk_widget_get_accessible (slider), _ ("Detail"));
  gtk_box_pack_start (GTK_BOX (row), slider, TRUE, TRUE, 0);

  chiaro_button_add_small (row, GIMP_ICON_ZOOM_OUT, _ ("Zoom Out"), G_CALLBACK (zoom_out),
                           self->comparison);
  gtk_container_add (GTK_CONTAINER (row), zoom);
  chiaro_button_add_small (row, GIMP_ICON_ZOOM_IN, _ ("Zoom In"), G_CALLBACK (zoom_in),
                           self->comparison);
  chiaro_button_add_small (row, GIMP_ICON_ZOOM_FIT_BEST, _ ("Fit Image"), G_CALLBACK (show_all),
                           self->comparison);
  g_signal_connect_object (self->comparison, "zoomed", G_CALLBACK (on_zoomed), zoom, 0);

  return row;
}

static GtkWidget *
make_progress (FitDialog *self)
{
  GtkWidget *row = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, SPACING);

  self->status =
      g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "wrap", TRUE, "width-chars", 40, NULL);
  self->bar = g_object_new (GTK_TYPE_PROGRESS_BAR, "show-text", TRUE, "hexpand", TRUE, "valign",
                            GTK_ALIGN_CENTER, NULL);
  self->stop = gtk_button_new_with_label (_ ("Stop"));
  gtk_widget_set_tooltip_text (self->stop, _ ("Leave the fit as it is now"));
  g_signal_connect_swapped (self->stop, "clicked", G_CALLBACK (on_stop), self);
  gtk_container_add (GTK_CONTAINER (row), self->status);
  gtk_container_add (GTK_CONTAINER (row), self->bar);
  gtk_container_add (GTK_CONTAINER (row), self->stop);

  return row;
}

static GtkWidget *
make_source_bar (FitDialog *self, const char *layer_name)
{
  GtkWidget       *row = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, SPACING);
  g_autofree char *text = g_strdup_printf (_ ("From the layer “%s”."), layer_name);

  gtk_container_add (GTK_CONTAINER (row),
                     g_object_new (GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "hexpand", TRUE,
                                   "ellipsize", PANGO_ELLIPSIZE_MIDDLE, NULL));
  gtk_container_add (GTK_CONTAINER (row),
                     gimp_prop_check_button_new (G_OBJECT (self->config), "hide-source", NULL));

  return row;
}

static GtkWidget *
make_content (FitDialog *self, const char *layer_name)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, SPACING);

  self->comparison = chiaro_comparison_new (self->request.picture);
  gtk_container_add (GTK_CONTAINER (box), make_source_bar (self, layer_name));
  gtk_container_add (GTK_CONTAINER (box), self->comparison);
  gtk_container_add (GTK_CONTAINER (box), make_controls (self));
  gtk_container_add (GTK_CONTAINER (box), make_progress (self));
  gtk_widget_show_all (box);

  return box;
}

/* Whatever shows is kept. But a number that was typed just now has shown nothing, and is fitted to
 * the end. NULL after an error, which then shows. */
static ChiaroScene *
keep (FitDialog *self)
{
  gboolean             is_new = self->timeout != 0;
  const ChiaroFitNews *news;

  if (is_new)
    start (self);
  gtk_dialog_set_response_sensitive (GTK_DIALOG (self->dialog), GTK_RESPONSE_CANCEL, FALSE);
  for (; news = chiaro_fit_run_get_news (self->run),
         ! chiaro_fit_news_is_last (news) && (! news->scene || (is_new && ! self->is_stopped));)
    g_main_context_iteration (NULL, TRUE);
  gtk_dialog_set_response_sensitive (GTK_DIALOG (self->dialog), GTK_RESPONSE_CANCEL, TRUE);

  return news->scene ? chiaro_scene_copy (news->scene) : NULL;
}

ChiaroScene *
chiaro_fit_dialog_run (GimpProcedureConfig *config,
                       ChiaroFitRequest     request,
                       const char          *layer_name)
{
  FitDialog    self = { config, .request = request };
  ChiaroScene *scene = NULL;

  gimp_ui_init ("chiaro");
  self.dialog = gimp_procedure_dialog_new (gimp_procedure_config_get_procedure (config), config,
                                           _ ("Fit Picture"));
  chiaro_window_fill (self.dialog, make_content (&self, layer_name), WIDTH, HEIGHT);
  g_signal_connect_swapped (config, "notify::nodes", G_CALLBACK (on_nodes), &self);
  start (&self);

  while (! scene && gimp_procedure_dialog_run (GIMP_PROCEDURE_DIALOG (self.dialog)))
    scene = keep (&self);

  /* The window goes at once, even if the thread takes a moment to stop. */
  gtk_widget_hide (self.dialog);
  gdk_display_flush (gdk_display_get_default ());
  g_signal_handlers_disconnect_by_data (config, &self);
  g_clear_handle_id (&self.timeout, g_source_remove);
  chiaro_fit_run_free (self.run);
  gtk_widget_destroy (self.dialog);

  return scene;
}
