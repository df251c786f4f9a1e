#include "ui/panels/gradient-editor.h"

#include "binding/value.h"
#include "ui/gradient.h"
#include "ui/panels/buttons.h"
#include "ui/panels/gradient-chooser.h"
#include "ui/panels/gradient-strip.h"
#include "ui/question.h"
#include "ui/stops.h"

/* In px. Chosen. */
#define SPACING 4
#define SWATCH  20

G_DEFINE_FINAL_TYPE (ChiaroGradientEditor, chiaro_gradient_editor, GTK_TYPE_BOX)

enum
{
  PROP_BLEND_SPACE = 1,
  PROP_CHOOSER
};

void
chiaro_gradient_editor_update (GtkWidget *editor)
{
  Editor     *self = CHIARO_GRADIENT_EDITOR (editor);
  ChiaroRamp *ramp = self->model.get (self->data);

  if (ramp != self->ramp && ! (ramp && self->ramp && chiaro_ramp_is_near (ramp, self->ramp, 0)))
    chiaro_gradient_take_ramp (self, ramp);
}

static void
on_reverse (Editor *self)
{
  chiaro_stops_reverse (self->stops);
  self->chosen = count_handles (self) - 1 - self->chosen;
  chiaro_gradient_commit (self);
}

static void
on_color (Editor *self)
{
  g_autoptr (ChiaroGeglColor) chosen =
      gimp_color_button_get_color (GIMP_COLOR_BUTTON (self->color));
  ChiaroColor color = chiaro_color_from_gegl (chosen);

  if (self->is_updating || ! self->stops || ! chiaro_color_is_valid (color))
    return;

  get_stop (self, self->chosen)->color = color;
  chiaro_gradient_commit (self);
}

/* A slider rounds its value when the focus leaves it, which is no edit. */
static gboolean
read_slider (const Editor *self, GtkWidget *slider, double old, double *value)
{
  double scale = 100 * pow (10, gtk_spin_button_get_digits (GTK_SPIN_BUTTON (slider)));

  *value = gtk_spin_button_get_value (GTK_SPIN_BUTTON (slider)) / 100;
  return ! self->is_updating && fabs (*value - old) * scale > 0.5 + FLT_EPSILON;
}

static void
on_opacity (Editor *self)
{
  double alpha;

  if (self->stops &&
      read_slider (self, self->opacity, get_stop (self, self->chosen)->color.a, &alpha))
    {
      get_stop (self, self->chosen)->color.a = alpha;
      chiaro_gradient_commit (self);
    }
}

static void
on_position (Editor *self)
{
  double at;

  if (self->stops && read_slider (self, self->position, get_position (self, self->chosen), &at))
    chiaro_gradient_move_chosen (self, at);
}

static GtkWindow *
get_window (Editor *self)
{
  return GTK_WINDOW (gtk_widget_get_toplevel (GTK_WIDGET (self)));
}

/* Reset is a response too, and leaves the dialog open. */
static void
on_color_response (GtkWidget *dialog, int response, Editor *self)
{
  if (gtk_widget_get_visible (dialog))
    return;

  g_signal_handlers_disconnect_by_func (dialog, on_color_response, self);
  g_signal_emit_by_name (self, "let-go", response != GTK_RESPONSE_OK);
}

/* Cancel restores the color that the button's dialog opened with, which must not go to another
 * stop. So the dialog becomes modal. The button does not hand it out, but gives it its title. */
static void
on_color_dialog (Editor *self)
{
  g_autoptr (GList) windows = gtk_window_list_toplevels ();
  const char       *title = gimp_color_button_get_title (GIMP_COLOR_BUTTON (self->color));

  for (const GList *window = windows; window; window = window->next)
    if (GTK_IS_DIALOG (window->data) && gtk_widget_get_visible (window->data) &&
        g_strcmp0 (gtk_window_get_title (window->data), title) == 0)
      {
        gtk_window_set_modal (window->data, TRUE);
        g_signal_connect_object (window->data, "response", G_CALLBACK (on_color_response), self,
                                 G_CONNECT_AFTER);
        g_signal_emit_by_name (self, "hold");
      }
}

/* GIMP's gradients */

static void
remember (gpointer data)
{
  Editor *self = data;

  chiaro_gradient_keep_ramp (&self->unloaded, self->ramp);
}

static void
load (gpointer self, GimpGradient *gradient)
{
  g_autoptr (GError)     error = NULL;
  g_autoptr (ChiaroRamp) ramp = chiaro_gradient_read (gradient, &error);

  if (ramp)
    chiaro_gradient_replace (self, ramp);
  else
    chiaro_tell (get_window (self), GTK_MESSAGE_ERROR, error->message);
}

static void
unload (gpointer data, GimpGradient *first)
{
  Editor *self = data;

  if (self->unloaded)
    chiaro_gradient_replace (self, self->unloaded);
}

static void
on_save (Editor *self)
{
  g_autoptr (ChiaroRamp) ramp = chiaro_ramp_ref (self->ramp);

  chiaro_gradient_ask_to_save (get_window (self), ramp);
}

/* The widget */

static GtkWidget *
describe (GtkWidget *control, const char *name, const char *tooltip)
{
  atk_object_set_name (gtk_widget_get_accessible (control), name);
  gtk_widget_set_tooltip_text (control, tooltip);
  chiaro_widget_fade_when_off (control);

  return control;
}

static GtkWidget *
make_slider (Editor *self, const char *label, const char *tooltip, int digits, GCallback changed)
{
  GtkWidget *slider = gimp_spin_scale_new (gtk_adjustment_new (0, 0, 100, 1, 10, 0), label, digits);

  gtk_widget_set_hexpand (slider, TRUE);
  g_signal_connect_swapped (slider, "value-changed", changed, self);

  return describe (slider, label, tooltip);
}

static GtkWidget *
make_color_button (Editor *self)
{
  g_autoptr (ChiaroGeglColor) black = gegl_color_new ("black");
  g_autoptr (GObject)         config = G_OBJECT (gimp_get_color_configuration ());
  GtkWidget                  *button =
      gimp_color_button_new (_ ("Stop Color"), SWATCH, SWATCH, black, GIMP_COLOR_AREA_SMALL_CHECKS);

  chiaro_button_make_small (button, _ ("Stop Color"));
  g_object_set (button, "relief", GTK_RELIEF_NORMAL, "margin-end", SPACING / 2, NULL);
  gimp_color_button_set_update (GIMP_COLOR_BUTTON (button), TRUE);
  gimp_color_button_set_color_config (GIMP_COLOR_BUTTON (button), GIMP_COLOR_CONFIG (config));
  chiaro_widget_fade_when_off (button);
  g_signal_connect_swapped (button, "color-changed", G_CALLBACK (on_color), self);
  g_signal_connect_data (button, "clicked", G_CALLBACK (on_color_dialog), self, NULL,
                         G_CONNECT_AFTER | G_CONNECT_SWAPPED);

  return button;
}

static GtkWidget *
make_sliders (Editor *self)
{
  GtkWidget *row = g_object_new (GTK_TYPE_BOX, "spacing", SPACING, "homogeneous", TRUE,
                                 "margin-top", SPACING, NULL);

  /* A page may have a color panel too, with a slider named Opacity. */
  self->opacity = make_slider (self, _ ("Alpha"), _ ("The chosen stop’s opacity, in percent"), 0,
                               G_CALLBACK (on_opacity));
  self->position =
      make_slider (self, _ ("Position"), _ ("Where the chosen stop or midpoint is, in percent"), 1,
                   G_CALLBACK (on_position));

  gtk_container_add (GTK_CONTAINER (row), self->opacity);
  gtk_container_add (GTK_CONTAINER (row), self->position);

  return row;
}

static GtkWidget *
join (GtkOrientation orientation, GtkWidget *first, GtkWidget *second)
{
  GtkWidget *box = gtk_box_new (orientation, 0);

  gtk_container_add (GTK_CONTAINER (box), first);
  gtk_container_add (GTK_CONTAINER (box), second);

  return box;
}

static void
set_chooser (Editor *self, GtkWidget *chooser)
{
  GtkWidget *row = gtk_widget_get_parent (self->chooser);

  gtk_widget_destroy (self->chooser);
  self->chooser = chooser;
  gtk_container_add_with_properties (GTK_CONTAINER (row), chooser, "position", 0, NULL);
}

static void
set_property (GObject *object, guint id, const GValue *value, GParamSpec *spec)
{
  Editor *self = CHIARO_GRADIENT_EDITOR (object);

  if (id == PROP_CHOOSER)
    set_chooser (self, g_value_get_object (value));
  else
    self->space = g_value_get_int (value);
  gtk_widget_queue_draw (self->strip);
}

/* The controls emit signals while they are destroyed, which find no stops. */
static void
dispose (GObject *object)
{
  Editor *self = CHIARO_GRADIENT_EDITOR (object);

  g_clear_pointer (&self->stops, g_array_unref);
  g_clear_pointer (&self->unmoved, g_array_unref);
  g_clear_pointer (&self->drag.stops, g_array_unref);
  chiaro_gradient_keep_ramp (&self->ramp, NULL);
  chiaro_gradient_keep_ramp (&self->drag.ramp, NULL);
  chiaro_gradient_keep_ramp (&self->unloaded, NULL);

  G_OBJECT_CLASS (chiaro_gradient_editor_parent_class)->dispose (object);
}

static void
chiaro_gradient_editor_class_init (ChiaroGradientEditorClass *class)
{
  GObjectClass *object_class = G_OBJECT_CLASS (class);

  object_class->set_property = set_property;
  object_class->dispose = dispose;
  g_object_class_install_property (
      object_class, PROP_BLEND_SPACE,
      g_param_spec_int ("blend-space", NULL, NULL, 0, CHIARO_BLEND_OKLAB, 0, G_PARAM_WRITABLE));
  g_object_class_install_property (
      object_class, PROP_CHOOSER,
      g_param_spec_object ("chooser", NULL, NULL, GTK_TYPE_WIDGET, G_PARAM_WRITABLE));
  g_signal_new ("hold", G_TYPE_FROM_CLASS (class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                G_TYPE_NONE, 0);
  g_signal_new ("let-go", G_TYPE_FROM_CLASS (class), G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                G_TYPE_NONE, 1, G_TYPE_BOOLEAN);
}

static void
chiaro_gradient_editor_init (Editor *self)
{
  static const ChiaroPickHandlers handlers = { remember, load, unload };
  GtkWidget                      *top;

  self->strip =
      describe (chiaro_gradient_strip_new (self), _ ("Gradient"),
                _ ("Click to add a stop. Drag a stop or a midpoint to move it, and drag a stop "
                   "away to remove it. Space, the arrows, Insert and Delete do the same."));
  self->color = make_color_button (self);
  self->save = chiaro_button_new_small (GIMP_ICON_DOCUMENT_SAVE, _ ("Save as a GIMP Gradient"),
                                        G_CALLBACK (on_save), self);
  self->reverse = chiaro_button_new_small (GIMP_ICON_OBJECT_FLIP_HORIZONTAL, _ ("Mirror the Stops"),
                                           G_CALLBACK (on_reverse), self);
  self->remove = chiaro_button_new_small (GIMP_ICON_EDIT_DELETE, _ ("Delete the Stop"),
                                          G_CALLBACK (chiaro_gradient_remove_chosen), self);
  self->chooser = chiaro_gradient_chooser_adopt (
      gimp_gradient_chooser_new (_ ("Gradient Chooser"), NULL, NULL), &handlers, self);

  top = join (GTK_ORIENTATION_HORIZONTAL, self->strip, self->color);
  gtk_container_add (GTK_CONTAINER (top),
                     join (GTK_ORIENTATION_VERTICAL,
                           join (GTK_ORIENTATION_HORIZONTAL, self->chooser, self->save),
                           join (GTK_ORIENTATION_HORIZONTAL, self->reverse, self->remove)));
  gtk_orientable_set_orientation (GTK_ORIENTABLE (self), GTK_ORIENTATION_VERTICAL);
  gtk_container_add (GTK_CONTAINER (self), top);
  gtk_container_add (GTK_CONTAINER (self), make_sliders (self));

  /* The strip's wish to expand must not widen the column that the editor is in. */
  gtk_widget_set_hexpand (GTK_WIDGET (self), FALSE);
  atk_object_set_name (gtk_widget_get_accessible (GTK_WIDGET (self)), _ ("Gradient editor"));
  gtk_widget_show_all (GTK_WIDGET (self));
}

GtkWidget *
chiaro_gradient_editor_new (const ChiaroGradientModel *model, gpointer data)
{
  Editor *self = g_object_new (chiaro_gradient_editor_get_type (), NULL);

  self->model = *model;
  self->data = data;
  chiaro_gradient_take_ramp (self, model->get (data));
  chiaro_stops_listen (G_CALLBACK (chiaro_gradient_follow_canvas), self);

  return GTK_WIDGET (self);
}
