/* The canvas with its toolbar, beside a column of controls. */
#include "ui/dialog.h"

#include "ui/canvas/canvas.h"
#include "ui/canvas/keys.h"
#include "ui/canvas/pointer.h"
#include "ui/keeper.h"
#include "ui/panels/color-bar.h"
#include "ui/panels/form.h"
#include "ui/panels/objects.h"
#include "ui/question.h"
#include "ui/recents.h"
#include "ui/stage.h"
#include "ui/toolbar.h"
#include "ui/tools/drawing.h"
#include "ui/waiting.h"
#include "ui/window.h"

#define SPACING 8

#define WIDTH  1500
#define HEIGHT 1000

typedef struct
{
  GtkWidget      *dialog, *layer_note, *new_layer, *objects;
  ChiaroDocument *document;
  ChiaroCanvas   *canvas;
} Editor;

static void
describe_layer (Editor *self)
{
  const ChiaroHost *host = self->document->host;
  g_autofree char  *text = g_strdup_printf (
      host->makes_new_layer ? _ ("The layer “%s” stays as it is.")
      : host->is_painted    ? _ ("Editing the layer “%s”, which has been painted on since.")
                            : _ ("Editing the layer “%s”."),
      host->layer_name);

  gtk_label_set_text (GTK_LABEL (self->layer_note), text);
}

static void
on_new_layer (Editor *self)
{
  self->document->host->makes_new_layer =
      gtk_toggle_button_get_active (GTK_TOGGLE_BUTTON (self->new_layer));
  describe_layer (self);
  chiaro_canvas_reload (self->canvas);
  chiaro_document_invalidate (self->document);
}

static void
on_start_over (Editor *self)
{
  const char *name =
      gimp_procedure_get_name (gimp_procedure_config_get_procedure (self->document->config));

  gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (self->new_layer), TRUE);
  gtk_widget_grab_focus (GTK_WIDGET (self->canvas));
  chiaro_document_start_over (self->document);
  self->document->host->forget_source (self->document->host);
  for (int mode = 0; mode < CHIARO_N_MODES; mode++)
    if (g_str_has_suffix (name, chiaro_mode_name (mode)))
      g_object_set (self->document->config, "mode", chiaro_mode_name (mode), NULL);
}

static GtkWidget *
make_layer_bar (Editor *self)
{
  GtkWidget *bar = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, SPACING);
  GtkWidget *start_over = gtk_button_new_with_label (_ ("Start Anew"));

  self->new_layer = gtk_check_button_new_with_label (_ ("Make a new layer"));
  gtk_widget_set_tooltip_text (self->new_layer,
                               _ ("Leave that layer as it is, and put the result above it"));
  gtk_widget_set_tooltip_text (
      start_over,
      _ ("Leave that layer as it is, and shade the selected paths or the selection on a new one"));
  g_signal_connect_swapped (self->new_layer, "toggled", G_CALLBACK (on_new_layer), self);
  g_signal_connect_swapped (start_over, "clicked", G_CALLBACK (on_start_over), self);

  self->layer_note = g_object_new (GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_MIDDLE, "xalign",
                                   0.0, "hexpand", TRUE, NULL);
  describe_layer (self);
  gtk_container_add (GTK_CONTAINER (bar), self->layer_note);
  gtk_container_add (GTK_CONTAINER (bar), self->new_layer);
  gtk_container_add (GTK_CONTAINER (bar), start_over);
  gtk_widget_show_all (bar);

  return bar;
}

static GtkWidget *
add_stack (const ChiaroForm *form)
{
  return chiaro_form_append (form, g_object_new (GTK_TYPE_STACK, "vhomogeneous", FALSE, NULL));
}

static void
add_pages (ChiaroForm form, GtkWidget *stack, GtkWidget *more_stack)
{
  for (int mode = 0; mode < CHIARO_N_MODES; mode++)
    {
      ChiaroForm more;

      form.mode = mode;
      more = form;
      chiaro_form_begin (&form);
      chiaro_form_begin (&more);
      if (chiaro_mode_get_ui (mode)->fill_page)
        chiaro_mode_get_ui (mode)->fill_page (&form, &more);
      chiaro_form_add_rest (chiaro_mode_get_ui (mode)->fill_page ? &more : &form);
      gtk_stack_add_named (GTK_STACK (stack), form.box, chiaro_mode_name (mode));
      gtk_stack_add_named (GTK_STACK (more_stack), more.box, chiaro_mode_name (mode));
    }
  g_object_bind_property (form.config, "mode", stack, "visible-child-name", G_BINDING_SYNC_CREATE);
  g_object_bind_property (form.config, "mode", more_stack, "visible-child-name",
                          G_BINDING_SYNC_CREATE);
}

/* Unfolded controls would otherwise push the buttons off a small screen. A scroll bar that
 * came and went would move the picture on the canvas. */
static GtkWidget *
make_scrollable (GtkWidget *column)
{
  GtkWidget *window = g_object_new (GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy", GTK_POLICY_NEVER,
                                    "vscrollbar-policy", GTK_POLICY_ALWAYS, "overlay-scrolling",
                                    FALSE, "hexpand", FALSE, "visible", TRUE, NULL);

  gtk_container_add (GTK_CONTAINER (window), column);
  gtk_viewport_set_shadow_type (GTK_VIEWPORT (gtk_widget_get_parent (column)), GTK_SHADOW_NONE);
  gtk_container_set_focus_vadjustment (
      GTK_CONTAINER (column), gtk_scrolled_window_get_vadjustment (GTK_SCROLLED_WINDOW (window)));

  return window;
}

static void
offer_source (ChiaroDocument *document, GtkWidget *control)
{
  gtk_widget_set_visible (control, document->follows_source);
}

static void
offer_flatting (ChiaroDocument *document, GtkWidget *control)
{
  gtk_widget_set_visible (
      control, document->follows_source &&
                   chiaro_config_meets (document->config, document->mode, "source {flats}"));
}

static gboolean
hides_source (const ChiaroDocument *document)
{
  return chiaro_config_get_switch (document->config, document->mode, "hide-source");
}

static void
offer_hiding (ChiaroDocument *document, GtkWidget *button)
{
  gtk_widget_set_visible (button, document->host->can_hide_source);
  gtk_widget_set_sensitive (button,
                            ! chiaro_config_get_switch (document->config, document->mode, "live"));
  gtk_toggle_button_set_active (GTK_TOGGLE_BUTTON (button), hides_source (document));
}

static void
on_hiding (GtkToggleButton *button, ChiaroDocument *document)
{
  gboolean is_on = gtk_toggle_button_get_active (button);
  gboolean was_changed = chiaro_history_get_choice (document->history)->is_changed;

  if (is_on == hides_source (document))
    return;

  /* It is no change to a list's chosen object. */
  chiaro_document_set_hiding (document, is_on);
  chiaro_history_get_choice (document->history)->is_changed = was_changed;
}

static void
add_hiding (const ChiaroForm *form)
{
  GParamSpec *spec = chiaro_config_find (form->config, form->mode, "hide-source");
  GtkWidget  *button = gtk_check_button_new_with_mnemonic (g_param_spec_get_nick (spec));

  gimp_help_set_help_data (button, g_param_spec_get_blurb (spec), NULL);
  chiaro_form_watch (form, chiaro_form_append (form, button), offer_hiding);
  g_signal_connect (button, "toggled", G_CALLBACK (on_hiding), form->document);
}

/* The controls that all modes share surround two stacks, each with a page for each mode. */
static GtkWidget *
make_column (ChiaroDocument *document, GtkWidget *shelf)
{
  g_autoptr (GtkSizeGroup) labels = gtk_size_group_new (GTK_SIZE_GROUP_HORIZONTAL);
  g_autoptr (GHashTable)   placed = g_hash_table_new (NULL, NULL);
  ChiaroForm               form = { .config = document->config,
                                    .document = document,
                                    .labels = labels,
                                    .shelf = shelf,
                                    .placed = placed },
             more;
  GtkWidget *source, *stack;

  chiaro_form_begin (&form);
  g_object_set (form.box, "width-request", CHIARO_FORM_WIDTH, "margin-end", SPACING / 2, NULL);
  chiaro_form_add (&form, "mode");
  source = chiaro_form_add (&form, "source");
  chiaro_form_set_conditions (&form, source, NULL, "! path");
  chiaro_form_watch (&form, source, offer_source);
  CHIARO_FOR_PARAMETERS (parameter, chiaro_flatting_parameters)
    chiaro_form_watch (&form, chiaro_form_add (&form, parameter->name), offer_flatting);
  add_hiding (&form);
  stack = add_stack (&form);
  g_object_set (stack, "margin-top", SPACING, NULL);

  more = chiaro_form_add_fold (&form, _ ("More settings"));
  add_pages (form, stack, add_stack (&more));
  chiaro_form_add (&more, "fill-rule");
  chiaro_form_add (&more, "blend-space");
  gtk_widget_set_sensitive (chiaro_form_add (&more, "dither"), document->host->has_8_bits);

  return make_scrollable (form.box);
}

/* A group has no settings. */
static void
update_column (ChiaroDocument *document, GtkWidget *column)
{
  gtk_widget_set_sensitive (column, (! chiaro_history_get_list (document->history) ||
                                     chiaro_document_get_draft (document)) &&
                                        ! chiaro_document_is_locked (document));
}

static GtkWidget *
make_box (GtkOrientation orientation, int spacing)
{
  return g_object_new (GTK_TYPE_BOX, "orientation", orientation, "spacing", spacing, "visible",
                       TRUE, NULL);
}

static GtkWidget *
make_content (Editor *self)
{
  g_autoptr (GtkAccelGroup) keys = gtk_accel_group_new ();
  GtkWidget                *left = make_box (GTK_ORIENTATION_VERTICAL, SPACING / 2);
  GtkWidget                *middle = make_box (GTK_ORIENTATION_HORIZONTAL, SPACING / 2);
  GtkWidget                *toolbox = make_box (GTK_ORIENTATION_VERTICAL, 0);
  GtkWidget                *row = make_box (GTK_ORIENTATION_HORIZONTAL, SPACING), *column;

  gtk_window_add_accel_group (GTK_WINDOW (self->dialog), keys);
  self->objects = chiaro_objects_new (self->canvas);
  gtk_container_add (GTK_CONTAINER (middle), toolbox);
  gtk_container_add (GTK_CONTAINER (middle), chiaro_stage_new (self->canvas));
  gtk_container_add (GTK_CONTAINER (middle), self->objects);

  if (self->document->host->layer_name)
    gtk_container_add (GTK_CONTAINER (left), make_layer_bar (self));
  gtk_container_add (GTK_CONTAINER (left),
                     chiaro_toolbar_new (self->canvas, keys, toolbox, self->objects));
  gtk_container_add (GTK_CONTAINER (left), middle);
  gtk_container_add (GTK_CONTAINER (left), chiaro_color_bar_new (self->canvas));

  column = make_column (self->document, left);
  g_signal_connect_object (self->document, "composed", G_CALLBACK (update_column), column, 0);
  gtk_container_add (GTK_CONTAINER (row), left);
  gtk_container_add (GTK_CONTAINER (row), column);

  return row;
}

static void
on_canvas_changed (Editor *self)
{
  gtk_dialog_set_response_sensitive (GTK_DIALOG (self->dialog), GTK_RESPONSE_OK,
                                     ! self->canvas->has_failed ||
                                         self->document->sketch->anchors->len > 2);
}

static gboolean
on_spare_key (Editor *self, GdkEventKey *event)
{
  if (event->keyval == GDK_KEY_F6)
    gtk_widget_grab_focus (GTK_WIDGET (self->canvas));
  else if (event->keyval == GDK_KEY_F7)
    chiaro_objects_focus (self->objects);
  else
    return chiaro_keys_handle (self->canvas, event);

  return TRUE;
}

/* Escape also ends a drag and clears the selection, so one too many must not throw the edits away.
 */
static void
on_escape (Editor *self)
{
  if (chiaro_document_has_work (self->document))
    g_signal_stop_emission_by_name (self->dialog, "close");
}

/* The user may have gone to draw the path that was missing, or to unlock a layer. */
static void
on_return (Editor *self)
{
  if (gtk_window_is_active (GTK_WINDOW (self->dialog)))
    chiaro_document_look_again (self->document);
}

static gboolean
confirm_replacing (Editor *self)
{
  ChiaroHost  *host = self->document->host;
  ChiaroAnswer answer =
      ! host->makes_new_layer && (host->is_painted || host->is_newly_painted (host))
          ? chiaro_ask_to_replace (GTK_WINDOW (self->dialog), host->layer_name, _ ("_New Layer"))
          : CHIARO_ANSWER_REPLACE;

  host->makes_new_layer |= answer == CHIARO_ANSWER_OTHER;
  return answer != CHIARO_ANSWER_CANCEL;
}

static gboolean
run (Editor *self)
{
  g_autoptr (ChiaroKeeper) keeper = chiaro_keeper_new (self->document);

  for (;;)
    {
      gboolean is_accepted = gimp_procedure_dialog_run (GIMP_PROCEDURE_DIALOG (self->dialog));

      chiaro_drawing_finish (self->document);
      if (is_accepted ? confirm_replacing (self)
                      : ! chiaro_document_has_work (self->document) ||
                            chiaro_ask_to_discard (GTK_WINDOW (self->dialog)))
        {
          if (is_accepted)
            chiaro_document_require_object (self->document);
          return is_accepted;
        }
    }
}

static gboolean
wait_for (gpointer dialog, const ChiaroTask *task, GError **error)
{
  return chiaro_wait_for (dialog, task, error);
}

gboolean
chiaro_dialog_run (ChiaroDocument *document)
{
  GimpProcedureConfig *config = document->config;
  Editor               self = { .document = document };
  gboolean             accepted;

  gimp_ui_init ("chiaro");

  self.canvas = CHIARO_CANVAS (chiaro_canvas_new (self.document));
  chiaro_pointer_connect (self.canvas);
  chiaro_keys_connect (self.canvas);
  self.dialog = gimp_procedure_dialog_new (gimp_procedure_config_get_procedure (config), config,
                                           _ ("Chiaro"));
  chiaro_window_fill (self.dialog, make_content (&self), WIDTH, HEIGHT);
  document->wait_for = wait_for;
  document->waiter = self.dialog;
  gtk_widget_grab_focus (GTK_WIDGET (self.canvas));

  g_signal_connect_swapped (self.canvas, "changed", G_CALLBACK (on_canvas_changed), &self);
  g_signal_connect_swapped (self.dialog, "close", G_CALLBACK (on_escape), &self);
  g_signal_connect_swapped (self.dialog, "notify::is-active", G_CALLBACK (on_return), &self);
  g_signal_connect_data (self.dialog, "key-press-event", G_CALLBACK (on_spare_key), &self, NULL,
                         G_CONNECT_AFTER | G_CONNECT_SWAPPED);

  accepted = run (&self);

  /* The window goes at once, even if the preview's thread takes a moment to stop. */
  gtk_widget_hide (self.dialog);
  gdk_display_flush (gdk_display_get_default ());
  g_signal_handlers_disconnect_by_data (config, self.document);
  g_signal_handlers_disconnect_by_data (self.canvas, &self);
  document->wait_for = NULL;
  gtk_widget_destroy (self.dialog);

  chiaro_recents_save ();

  return accepted;
}
