/* One frame is rendered at a time, on a thread. Changes that come meanwhile start another; with
 * none, further frames refine the picture until the solver has finished. */
#include "ui/preview.h"

#include <glib/gi18n-lib.h>

#include "ui/frame.h"

#define MIN_WIDTH  520
#define MIN_HEIGHT 380

/* A younger frame is left to finish when it goes stale, so that dragging a slider shows pictures.
 */
#define PATIENCE (150 * G_TIME_SPAN_MILLISECOND)

struct _ChiaroPreview /* NOLINT(bugprone-reserved-identifier): G_DECLARE_FINAL_TYPE names it */
{
  GtkOverlay        parent;
  const ChiaroHost *host;
  GtkWidget        *area;
  GtkWidget        *message;
  gboolean          ready;

  cairo_surface_t *picture;
  cairo_surface_t *backdrop;
  ChiaroView       backdrop_view;

  ChiaroSolver *solver;
  gboolean      stale;
  guint         idle;
  ChiaroFrame  *frame; /* being rendered */
  GThread      *thread;
  gint64        start_time;
};

enum
{
  PROP_READY = 1
};

G_DEFINE_FINAL_TYPE (ChiaroPreview, chiaro_preview, GTK_TYPE_OVERLAY)

static void
show_result (ChiaroPreview *self, cairo_surface_t *picture, const char *message)
{
  cairo_surface_destroy (self->picture);
  self->picture = cairo_surface_reference (picture);
  gtk_widget_queue_draw (self->area);

  gtk_label_set_text (GTK_LABEL (self->message), message);
  gtk_widget_set_valign (self->message, picture ? GTK_ALIGN_END : GTK_ALIGN_CENTER);
  gtk_widget_set_visible (self->message, message != NULL);

  self->ready = picture != NULL;
  g_object_notify (G_OBJECT (self), "ready");
}

static void begin_frame (ChiaroPreview *self, ChiaroScene *scene, ChiaroView view);

static gboolean
on_frame_done (gpointer data)
{
  ChiaroPreview *self = data;
  ChiaroFrame   *frame = g_steal_pointer (&self->frame);

  g_thread_join (g_steal_pointer (&self->thread));
  if (! g_cancellable_is_cancelled (frame->cancellable))
    show_result (self, frame->picture, frame->error ? frame->error->message : frame->warning);

  if (self->stale)
    chiaro_preview_invalidate (self);
  else if (! chiaro_solver_is_finished (self->solver))
    begin_frame (self, NULL, frame->view);
  chiaro_frame_free (frame);

  return G_SOURCE_REMOVE;
}

static gpointer
render_frame (gpointer data)
{
  chiaro_frame_render (((ChiaroPreview *) data)->frame);
  g_idle_add_full (G_PRIORITY_DEFAULT, on_frame_done, data, NULL);

  return NULL;
}

static cairo_surface_t *
get_backdrop (ChiaroPreview *self, ChiaroView view)
{
  if (view.scale != self->backdrop_view.scale ||
      memcmp (&view.area, &self->backdrop_view.area, sizeof view.area) != 0)
    {
      cairo_surface_destroy (self->backdrop);
      self->backdrop = self->host->get_backdrop (self->host->data, view.area, view.scale);
      self->backdrop_view = view;
    }

  return cairo_surface_reference (self->backdrop);
}

static void
begin_frame (ChiaroPreview *self, ChiaroScene *scene, ChiaroView view)
{
  self->frame = g_new (ChiaroFrame, 1);
  *self->frame = (ChiaroFrame) {
    .solver = self->solver,
    .scene = scene,
    .format = self->host->format,
    .view = view,
    .backdrop = get_backdrop (self, view),
    .cancellable = g_cancellable_new (),
  };
  self->start_time = g_get_monotonic_time ();
  self->thread = g_thread_new ("preview", render_frame, self);
}

static gboolean
start_frame (gpointer data)
{
  ChiaroPreview     *self = data;
  int                factor = gtk_widget_get_scale_factor (self->area);
  g_autoptr (GError) error = NULL;
  ChiaroScene       *scene;
  ChiaroBox          focus;
  ChiaroView         view;

  self->idle = 0;
  self->stale = FALSE;
  scene = self->host->make_scene (self->host->data, &focus, &error);
  if (! scene)
    {
      show_result (self, NULL, error->message);
      return G_SOURCE_REMOVE;
    }

  view = chiaro_view_fit (self->host, focus,
                          factor * MAX (gtk_widget_get_allocated_width (self->area), MIN_WIDTH),
                          factor * MAX (gtk_widget_get_allocated_height (self->area), MIN_HEIGHT));
  begin_frame (self, scene, view);

  return G_SOURCE_REMOVE;
}

void
chiaro_preview_invalidate (ChiaroPreview *preview)
{
  preview->stale = TRUE;

  if (preview->frame &&
      (! preview->frame->scene || g_get_monotonic_time () - preview->start_time > PATIENCE))
    g_cancellable_cancel (preview->frame->cancellable);
  if (! preview->frame && ! preview->idle && preview->host)
    preview->idle = g_idle_add (start_frame, preview);
}

static gboolean
on_resize (GtkWidget *area, GdkEvent *event, ChiaroPreview *self)
{
  chiaro_preview_invalidate (self);
  return FALSE;
}

static gboolean
on_draw (GtkWidget *area, cairo_t *cr, ChiaroPreview *self)
{
  double           factor = gtk_widget_get_scale_factor (area);
  cairo_pattern_t *checks;
  int              width, height;

  if (! self->picture)
    return FALSE;

  width = cairo_image_surface_get_width (self->picture);
  height = cairo_image_surface_get_height (self->picture);
  cairo_scale (cr, 1 / factor, 1 / factor);
  cairo_translate (cr, floor ((gtk_widget_get_allocated_width (area) * factor - width) / 2),
                   floor ((gtk_widget_get_allocated_height (area) * factor - height) / 2));
  cairo_rectangle (cr, 0, 0, width, height);
  cairo_clip (cr);

  checks = gimp_cairo_checkerboard_create (cr, (int) (GIMP_CHECK_SIZE * factor), NULL, NULL);
  cairo_set_source (cr, checks);
  cairo_paint (cr);
  cairo_pattern_destroy (checks);
  cairo_set_source_surface (cr, self->picture, 0, 0);
  cairo_paint (cr);

  return FALSE;
}

static void
get_property (GObject *object, guint id, GValue *value, GParamSpec *spec)
{
  g_value_set_boolean (value, CHIARO_PREVIEW (object)->ready);
}

static void
dispose (GObject *object)
{
  ChiaroPreview *self = CHIARO_PREVIEW (object);

  if (self->frame)
    {
      g_cancellable_cancel (self->frame->cancellable);
      g_thread_join (g_steal_pointer (&self->thread));
      g_idle_remove_by_data (self);
      g_clear_pointer (&self->frame, chiaro_frame_free);
    }
  g_clear_handle_id (&self->idle, g_source_remove);
  g_clear_pointer (&self->picture, cairo_surface_destroy);
  g_clear_pointer (&self->backdrop, cairo_surface_destroy);
  g_clear_pointer (&self->solver, chiaro_solver_free);
  self->host = NULL;

  G_OBJECT_CLASS (chiaro_preview_parent_class)->dispose (object);
}

static void
chiaro_preview_class_init (ChiaroPreviewClass *class)
{
  GObjectClass *object_class = G_OBJECT_CLASS (class);

  object_class->get_property = get_property;
  object_class->dispose = dispose;
  g_object_class_install_property (
      object_class, PROP_READY, g_param_spec_boolean ("ready", NULL, NULL, TRUE, G_PARAM_READABLE));
}

static void
chiaro_preview_init (ChiaroPreview *self)
{
  self->ready = TRUE;
  self->solver = chiaro_solver_new ();

  self->area = gtk_drawing_area_new ();
  gtk_widget_set_size_request (self->area, MIN_WIDTH, MIN_HEIGHT);
  atk_object_set_name (gtk_widget_get_accessible (self->area), _ ("Preview"));
  g_signal_connect (self->area, "draw", G_CALLBACK (on_draw), self);
  g_signal_connect (self->area, "configure-event", G_CALLBACK (on_resize), self);
  gtk_container_add (GTK_CONTAINER (self), self->area);

  self->message =
      g_object_new (GTK_TYPE_LABEL, "wrap", TRUE, "justify", GTK_JUSTIFY_CENTER, "max-width-chars",
                    50, "halign", GTK_ALIGN_CENTER, "margin", 12, "no-show-all", TRUE, NULL);
  gtk_style_context_add_class (gtk_widget_get_style_context (self->message),
                               GTK_STYLE_CLASS_BACKGROUND);
  gtk_overlay_add_overlay (GTK_OVERLAY (self), self->message);
}

GtkWidget *
chiaro_preview_new (const ChiaroHost *host)
{
  ChiaroPreview *preview = g_object_new (chiaro_preview_get_type (), "expand", TRUE, NULL);

  preview->host = host;
  gtk_widget_show_all (GTK_WIDGET (preview));

  return GTK_WIDGET (preview);
}
