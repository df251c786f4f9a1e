/* The editor keeps its stops for as long as the model has the ramp that they gave, since a ramp
 * cannot tell a stop from the flat stretch around it.
 *
 * A handle is a stop or a midpoint. They are numbered from the left, so the stops are even.
 */
#include "ui/panels/gradient-editor.h"

#include "binding/value.h"
#include "ui/gradient.h"
#include "ui/panels/buttons.h"
#include "ui/panels/gradient-chooser.h"
#include "ui/question.h"
#include "ui/stops.h"

/* In px. Chosen: the strip is as high as the two rows of buttons beside it. */
#define SPACING 4
#define HEIGHT  44
#define BAND    26 /* the height of the colors, above the handles */
#define SWATCH  20
#define MARKER  6            /* half a stop's width */
#define DIAMOND 4            /* half a midpoint's */
#define MARGIN  (MARKER + 2) /* beside the colors, for the outer stops */

/* In px. Chosen: a hand moves less than the first in a click, and stays within the second of the
 * strip in a drag. */
#define LEAST_DRAG 3
#define TEAR_OFF   32

/* Chosen: an arrow key moves by a percent, and a drag by tenths of one, as the slider shows. */
#define KEY_STEP     0.01
#define N_DRAG_STEPS 1000

/* Chosen: as the dialog's other controls are while they are off. */
#define FADED 0.35

G_DECLARE_FINAL_TYPE (ChiaroGradientEditor, chiaro_gradient_editor, CHIARO, GRADIENT_EDITOR, GtkBox)

/* Every motion is applied to the stops as they were, so one that was torn off can come back. */
typedef struct
{
  GArray     *stops; /* NULL while there is no drag */
  ChiaroRamp *ramp;  /* before the press, which may have added a stop */
  guint       handle;
  ChiaroPoint start;
  gboolean    has_moved;
} Drag;

struct _ChiaroGradientEditor /* NOLINT(bugprone-reserved-identifier): the macro names it */
{
  GtkBox              parent;
  ChiaroGradientModel model;
  gpointer            data;
  ChiaroBlendSpace    space;

  ChiaroRamp *ramp; /* NULL if the model has none, and then so are the stops */
  GArray     *stops;
  guint       chosen;
  GArray     *unmoved; /* the stops before the chosen one began to move, or NULL */
  guint       unmoved_index;
  Drag        drag;
  ChiaroRamp *unloaded; /* what the chooser replaced */
  gboolean    is_updating;

  GtkWidget *strip, *chooser, *save, *reverse, *remove, *color, *opacity, *position;
};

typedef ChiaroGradientEditor Editor;

G_DEFINE_FINAL_TYPE (ChiaroGradientEditor, chiaro_gradient_editor, GTK_TYPE_BOX)

enum
{
  PROP_BLEND_SPACE = 1,
  PROP_CHOOSER
};

static gboolean
is_stop (guint handle)
{
  return handle % 2 == 0;
}

static guint
count_handles (const Editor *self)
{
  return 2 * self->stops->len - 1;
}

/* For a midpoint, the stop before it. */
static ChiaroStop *
get_stop (const Editor *self, guint handle)
{
  return chiaro_stops_get (self->stops, handle / 2);
}

static double
get_position (const Editor *self, guint handle)
{
  return is_stop (handle) ? get_stop (self, handle)->at : get_stop (self, handle)->middle;
}

static void
keep_ramp (ChiaroRamp **kept, ChiaroRamp *ramp)
{
  g_autoptr (ChiaroRamp) old = *kept;

  *kept = ramp ? chiaro_ramp_ref (ramp) : NULL;
}

/* Showing the chosen handle */

static void
show_values (Editor *self)
{
  ChiaroColor                 color = get_stop (self, self->chosen)->color;
  g_autoptr (ChiaroGeglColor) shown = chiaro_color_to_gegl (color);
  g_autofree char            *description =
      is_stop (self->chosen)
                     ? g_strdup_printf (_ ("Stop %u of %u"), self->chosen / 2 + 1, self->stops->len)
                     : g_strdup_printf (_ ("Midpoint after stop %u"), self->chosen / 2 + 1);

  self->is_updating = TRUE;
  gimp_color_button_set_color (GIMP_COLOR_BUTTON (self->color), shown);
  gtk_spin_button_set_value (GTK_SPIN_BUTTON (self->opacity), 100 * color.a);
  gtk_spin_button_set_value (GTK_SPIN_BUTTON (self->position),
                             100 * get_position (self, self->chosen));
  self->is_updating = FALSE;
  atk_object_set_description (gtk_widget_get_accessible (self->strip), description);
}

static void
show (Editor *self)
{
  gboolean has_stop = self->stops && is_stop (self->chosen);
  gboolean has_several = self->stops && self->stops->len > 1;

  if (self->stops)
    show_values (self);
  gtk_widget_set_sensitive (self->strip, self->stops != NULL);
  gtk_widget_set_sensitive (self->save, self->stops != NULL);
  gtk_widget_set_sensitive (self->reverse, has_several);
  gtk_widget_set_sensitive (self->remove, has_stop && has_several);
  gtk_widget_set_sensitive (self->color, has_stop);
  gtk_widget_set_sensitive (self->opacity, has_stop);
  gtk_widget_set_sensitive (self->position, has_several);
  gtk_widget_queue_draw (self->strip);
}

static void
choose (Editor *self, guint handle)
{
  g_clear_pointer (&self->unmoved, g_array_unref);
  self->chosen = handle;
  show (self);
}

/* With as many stops as before, the same handle stays chosen, and otherwise the nearest stop. */
static void
take_ramp (Editor *self, ChiaroRamp *ramp)
{
  double             at = self->stops ? get_position (self, self->chosen) : 0;
  g_autoptr (GArray) old = self->stops;

  g_clear_pointer (&self->unmoved, g_array_unref);
  keep_ramp (&self->ramp, ramp);
  self->stops = ramp ? chiaro_stops_from_ramp (ramp) : NULL;
  if (self->stops && (! old || old->len != self->stops->len))
    {
      self->chosen = 0;
      for (guint handle = 2; handle < count_handles (self); handle += 2)
        if (fabs (get_position (self, handle) - at) < fabs (get_position (self, self->chosen) - at))
          self->chosen = handle;
    }
  show (self);
}

void
chiaro_gradient_editor_update (GtkWidget *editor)
{
  Editor     *self = CHIARO_GRADIENT_EDITOR (editor);
  ChiaroRamp *ramp = self->model.get (self->data);

  if (ramp != self->ramp && ! (ramp && self->ramp && chiaro_ramp_is_near (ramp, self->ramp, 0)))
    take_ramp (self, ramp);
}

/* Edits */

static void
replace (Editor *self, ChiaroRamp *ramp)
{
  take_ramp (self, ramp);
  self->model.set (self->data, ramp);
}

/* Hands the changed stops to the model, unless they are too many or give the same ramp. */
static void
hand_over (Editor *self)
{
  g_autoptr (ChiaroRamp) ramp = chiaro_stops_to_ramp (self->stops);

  if (! ramp)
    {
      take_ramp (self, self->ramp);
      return;
    }

  show (self);
  if (! chiaro_ramp_is_near (ramp, self->ramp, 0))
    {
      keep_ramp (&self->ramp, ramp);
      self->model.set (self->data, ramp);
    }
}

/* For every edit but a stop's move. */
static void
commit (Editor *self)
{
  g_clear_pointer (&self->unmoved, g_array_unref);
  hand_over (self);
}

static void
add_stop (Editor *self, double at)
{
  self->chosen = 2 * chiaro_stops_add (self->stops, at, self->space);
  commit (self);
}

/* Each of a run of moves starts from the same stops, so that the segments which a stop passes
 * through get their blends back. */
static void
move_chosen (Editor *self, double at)
{
  if (! is_stop (self->chosen))
    {
      chiaro_stops_move_middle (self->stops, self->chosen / 2, at);
      commit (self);
      return;
    }

  if (! self->unmoved)
    {
      self->unmoved = g_array_copy (self->stops);
      self->unmoved_index = self->chosen / 2;
    }
  g_array_unref (self->stops);
  self->stops = g_array_copy (self->unmoved);
  self->chosen = 2 * chiaro_stops_move (self->stops, self->unmoved_index, at);
  hand_over (self);
}

/* A midpoint goes back to the center. */
static void
remove_chosen (Editor *self)
{
  const ChiaroStop *stop = get_stop (self, self->chosen);

  if (! is_stop (self->chosen))
    chiaro_stops_move_middle (self->stops, self->chosen / 2, (stop[0].at + stop[1].at) / 2);
  else if (chiaro_stops_remove (self->stops, self->chosen / 2) && self->chosen > 0)
    self->chosen -= 2;
  commit (self);
}

/* Halfway to the next stop. From the last, halfway to the one before, or else to the farther end.
 */
static void
insert_stop (Editor *self)
{
  const ChiaroStop *stop = get_stop (self, self->chosen);
  double            other = self->chosen + 1 < count_handles (self) ? stop[1].at
                            : self->chosen > 0                      ? stop[-1].at
                                                                    : stop->at <= 0.5;

  add_stop (self, (stop->at + other) / 2);
}

static void
on_reverse (Editor *self)
{
  chiaro_stops_reverse (self->stops);
  self->chosen = count_handles (self) - 1 - self->chosen;
  commit (self);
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
  commit (self);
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
      commit (self);
    }
}

static void
on_position (Editor *self)
{
  double at;

  if (self->stops && read_slider (self, self->position, get_position (self, self->chosen), &at))
    move_chosen (self, at);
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

  keep_ramp (&self->unloaded, self->ramp);
}

static void
load (gpointer self, GimpGradient *gradient)
{
  g_autoptr (GError)     error = NULL;
  g_autoptr (ChiaroRamp) ramp = chiaro_gradient_read (gradient, &error);

  if (ramp)
    replace (self, ramp);
  else
    chiaro_tell (get_window (self), GTK_MESSAGE_ERROR, error->message);
}

static void
unload (gpointer data, GimpGradient *first)
{
  Editor *self = data;

  if (self->unloaded)
    replace (self, self->unloaded);
}

static void
on_save (Editor *self)
{
  g_autoptr (ChiaroRamp) ramp = chiaro_ramp_ref (self->ramp);

  chiaro_gradient_ask_to_save (get_window (self), ramp);
}

/* The strip */

static int
get_width (const Editor *self)
{
  return MAX (gtk_widget_get_allocated_width (self->strip) - 2 * MARGIN, 1);
}

/* The two sides of a hard stop stand next to each other. */
static double
get_x (const Editor *self, guint handle)
{
  double at = get_position (self, handle);
  int    side = 0;

  if (is_stop (handle))
    side = (handle > 0 && get_position (self, handle - 2) == at) -
           (handle + 1 < count_handles (self) && get_position (self, handle + 2) == at);

  return MARGIN + CLAMP (round (at * get_width (self)) + side * MARKER, 0, get_width (self));
}

/* A midpoint shows where there is room for it, and while it is chosen. */
static gboolean
is_shown (const Editor *self, guint handle)
{
  return is_stop (handle) || handle == self->chosen ||
         get_x (self, handle + 1) - get_x (self, handle - 1) >= 2 * (MARKER + DIAMOND);
}

static void
fill_checks (cairo_t *cr)
{
  cairo_pattern_t *checks = gimp_cairo_checkerboard_create (cr, GIMP_CHECK_SIZE_SM, NULL, NULL);

  cairo_set_source (cr, checks);
  cairo_fill_preserve (cr);
  cairo_pattern_destroy (checks);
}

static void
draw_band (const Editor *self, cairo_t *cr)
{
  int                     scale = gtk_widget_get_scale_factor (self->strip);
  int                     n = scale * get_width (self);
  g_autofree ChiaroColor *colors = g_new (ChiaroColor, n);

  chiaro_ramp_plot (self->ramp, self->space, n, colors);
  for (int i = 0; i < n; i++)
    {
      cairo_set_source_rgba (cr, colors[i].r, colors[i].g, colors[i].b, colors[i].a);
      cairo_rectangle (cr, MARGIN + (double) i / scale, 1, 1.0 / scale, BAND - 1);
      cairo_fill (cr);
    }
}

static void
draw_handle (const Editor *self, cairo_t *cr, guint handle, const GdkRGBA *ink)
{
  static const GdkRGBA accent = { 0.25, 0.62, 1, 1 };
  const GdkRGBA       *line = handle == self->chosen ? &accent : ink;
  ChiaroColor          color = get_stop (self, handle)->color;
  double               x = get_x (self, handle), half = MARKER - 0.5, bottom = HEIGHT - 1.5;

  if (is_stop (handle))
    {
      cairo_move_to (cr, x, BAND);
      cairo_line_to (cr, x + half, BAND + half);
      cairo_line_to (cr, x + half, bottom);
      cairo_line_to (cr, x - half, bottom);
      cairo_line_to (cr, x - half, BAND + half);
      cairo_close_path (cr);
      fill_checks (cr);
      cairo_set_source_rgba (cr, color.r, color.g, color.b, color.a);
    }
  else
    {
      cairo_move_to (cr, x, BAND + DIAMOND);
      cairo_rel_line_to (cr, DIAMOND, DIAMOND);
      cairo_rel_line_to (cr, -DIAMOND, DIAMOND);
      cairo_rel_line_to (cr, -DIAMOND, -DIAMOND);
      cairo_close_path (cr);
      cairo_set_source_rgba (cr, line->red, line->green, line->blue, 0.4);
    }

  cairo_fill_preserve (cr);
  gdk_cairo_set_source_rgba (cr, line);
  cairo_set_line_width (cr, handle == self->chosen ? 2.5 : 1);
  cairo_stroke (cr);
}

static gboolean
on_draw (GtkWidget *strip, cairo_t *cr, Editor *self)
{
  GtkStyleContext *style = gtk_widget_get_style_context (strip);
  GdkRGBA          ink;

  gtk_style_context_get_color (style, gtk_style_context_get_state (style), &ink);
  cairo_rectangle (cr, MARGIN - 0.5, 0.5, get_width (self) + 1, BAND);
  fill_checks (cr);
  cairo_set_source_rgba (cr, ink.red, ink.green, ink.blue, 0.5);
  cairo_set_line_width (cr, 1);
  cairo_stroke (cr);
  if (! self->stops)
    return FALSE;

  draw_band (self, cr);
  for (guint handle = 0; handle < count_handles (self); handle++)
    if (handle != self->chosen && is_shown (self, handle))
      draw_handle (self, cr, handle, &ink);
  draw_handle (self, cr, self->chosen, &ink);
  if (gtk_widget_has_visible_focus (strip))
    gtk_render_focus (style, cr, 0, 0, gtk_widget_get_allocated_width (strip), HEIGHT);

  return FALSE;
}

/* The nearest that is within reach, and of equals the chosen one. In the colors only stops count,
 * and only just above their tips, so that a click there can add one nearly anywhere. */
static gboolean
find_handle (const Editor *self, ChiaroPoint point, guint *found)
{
  gboolean is_below = point.y >= BAND, is_found = FALSE;
  double   least = is_below ? MARKER + 1 : LEAST_DRAG;

  for (guint handle = 0; handle < count_handles (self); handle += is_below ? 1 : 2)
    {
      double distance = fabs (get_x (self, handle) - point.x);

      if (is_shown (self, handle) &&
          (distance < least || (distance == least && handle == self->chosen)))
        {
          least = distance;
          *found = handle;
          is_found = TRUE;
        }
    }

  return is_found;
}

static double
round_position (double at)
{
  return round (at * N_DRAG_STEPS) / N_DRAG_STEPS;
}

static void
end_drag (Editor *self, gboolean is_canceled)
{
  g_autoptr (ChiaroRamp) old = self->drag.ramp;
  g_autoptr (GArray)     stops = self->drag.stops;

  if (! stops)
    return;

  self->drag = (Drag) { 0 };
  if (is_canceled)
    replace (self, old);
  g_signal_emit_by_name (self, "let-go", is_canceled);
}

static gboolean
on_press (GtkWidget *strip, GdkEventButton *event, Editor *self)
{
  ChiaroPoint point = { event->x, event->y };
  guint       handle = 0;
  gboolean    is_on_handle;

  if (! self->stops || self->drag.stops)
    return TRUE;

  /* That may end the typing in a slider, and so move a stop. */
  gtk_widget_grab_focus (strip);
  is_on_handle = self->stops && find_handle (self, point, &handle);
  if (is_on_handle)
    choose (self, handle);

  if (event->button == GDK_BUTTON_SECONDARY && event->type == GDK_BUTTON_PRESS && is_on_handle)
    remove_chosen (self);
  if (event->button != GDK_BUTTON_PRIMARY || event->type != GDK_BUTTON_PRESS || ! self->stops)
    return TRUE;

  g_signal_emit_by_name (self, "hold");
  self->drag = (Drag) { .ramp = chiaro_ramp_ref (self->ramp), .start = point };
  if (! is_on_handle)
    add_stop (self, round_position ((point.x - MARGIN) / get_width (self)));
  self->drag.stops = g_array_copy (self->stops);
  self->drag.handle = self->chosen;

  return TRUE;
}

static gboolean
on_motion (GtkWidget *strip, GdkEventMotion *event, Editor *self)
{
  Drag       *drag = &self->drag;
  ChiaroPoint point = { event->x, event->y };

  if (! drag->stops || ! self->stops)
    return FALSE;

  drag->has_moved |= chiaro_point_distance (point, drag->start) >= LEAST_DRAG;
  if (! drag->has_moved)
    return TRUE;

  g_array_unref (self->stops);
  self->stops = g_array_copy (drag->stops);
  self->chosen = drag->handle;
  if (is_stop (self->chosen) && self->stops->len > 1 &&
      (point.y < -TEAR_OFF || point.y > HEIGHT + TEAR_OFF))
    remove_chosen (self);
  else
    move_chosen (self, round_position (get_position (self, self->chosen) +
                                       (point.x - drag->start.x) / get_width (self)));

  return TRUE;
}

static gboolean
on_release (GtkWidget *strip, GdkEventButton *event, Editor *self)
{
  if (event->button == GDK_BUTTON_PRIMARY)
    end_drag (self, FALSE);

  return TRUE;
}

/* No release comes once the strip is hidden or off, or another window has taken the pointer. */
static void
on_interrupted (Editor *self)
{
  end_drag (self, FALSE);
}

static gboolean
on_grab_broken (Editor *self)
{
  on_interrupted (self);
  return FALSE;
}

/* The midpoint of a segment of no length is passed over. */
static void
choose_next (Editor *self, gboolean goes_back)
{
  guint n = count_handles (self), handle = self->chosen;

  do
    handle = (handle + (goes_back ? n - 1 : 1)) % n;
  while (! is_stop (handle) && get_position (self, handle - 1) == get_position (self, handle + 1));
  choose (self, handle);
}

static gboolean
on_key (GtkWidget *strip, GdkEventKey *event, Editor *self)
{
  gboolean has_shift = (event->state & GDK_SHIFT_MASK) != 0;
  double   step = has_shift ? 10 * KEY_STEP : KEY_STEP;

  if (self->drag.stops)
    {
      if (event->keyval == GDK_KEY_Escape)
        end_drag (self, TRUE);
      return TRUE;
    }
  if (! self->stops)
    return FALSE;

  switch (event->keyval)
    {
    case GDK_KEY_Left:
    case GDK_KEY_Right:
      move_chosen (self, round_position (get_position (self, self->chosen) +
                                         (event->keyval == GDK_KEY_Left ? -step : step)));
      return TRUE;
    case GDK_KEY_space:
      choose_next (self, has_shift);
      return TRUE;
    case GDK_KEY_Home:
    case GDK_KEY_End:
      choose (self, event->keyval == GDK_KEY_Home ? 0 : count_handles (self) - 1);
      return TRUE;
    case GDK_KEY_Insert:
      insert_stop (self);
      return TRUE;
    case GDK_KEY_Delete:
    case GDK_KEY_BackSpace:
      remove_chosen (self);
      return TRUE;
    case GDK_KEY_Return:
    case GDK_KEY_KP_Enter:
      if (is_stop (self->chosen))
        gtk_button_clicked (GTK_BUTTON (self->color));
      return TRUE;
    default:
      return FALSE;
    }
}

/* The widget */

static void
fade (GtkWidget *widget)
{
  gtk_widget_set_opacity (widget, gtk_widget_is_sensitive (widget) ? 1 : FADED);
}

static GtkWidget *
describe (GtkWidget *control, const char *name, const char *tooltip)
{
  atk_object_set_name (gtk_widget_get_accessible (control), name);
  gtk_widget_set_tooltip_text (control, tooltip);
  g_signal_connect (control, "state-flags-changed", G_CALLBACK (fade), NULL);

  return control;
}

static void
on_strip_state (Editor *self)
{
  if (! gtk_widget_is_sensitive (self->strip))
    on_interrupted (self);
}

static GtkWidget *
make_strip (Editor *self)
{
  GtkWidget *strip = g_object_new (
      GTK_TYPE_DRAWING_AREA, "height-request", HEIGHT, "hexpand", TRUE, "can-focus", TRUE, "events",
      GDK_BUTTON_PRESS_MASK | GDK_BUTTON_RELEASE_MASK | GDK_BUTTON1_MOTION_MASK, NULL);

  g_signal_connect (strip, "draw", G_CALLBACK (on_draw), self);
  g_signal_connect (strip, "button-press-event", G_CALLBACK (on_press), self);
  g_signal_connect (strip, "motion-notify-event", G_CALLBACK (on_motion), self);
  g_signal_connect (strip, "button-release-event", G_CALLBACK (on_release), self);
  g_signal_connect (strip, "key-press-event", G_CALLBACK (on_key), self);
  g_signal_connect (strip, "notify::has-focus", G_CALLBACK (gtk_widget_queue_draw), NULL);
  g_signal_connect_swapped (strip, "grab-broken-event", G_CALLBACK (on_grab_broken), self);
  g_signal_connect_swapped (strip, "unmap", G_CALLBACK (on_interrupted), self);
  g_signal_connect_swapped (strip, "state-flags-changed", G_CALLBACK (on_strip_state), self);

  return describe (strip, _ ("Gradient"),
                   _ ("Click to add a stop. Drag a stop or a midpoint to move it, and drag a stop "
                      "away to remove it. Space, the arrows, Insert and Delete do the same."));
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
  g_signal_connect (button, "state-flags-changed", G_CALLBACK (fade), NULL);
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
  keep_ramp (&self->ramp, NULL);
  keep_ramp (&self->drag.ramp, NULL);
  keep_ramp (&self->unloaded, NULL);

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

  self->strip = make_strip (self);
  self->color = make_color_button (self);
  self->save = chiaro_button_new_small (GIMP_ICON_DOCUMENT_SAVE, _ ("Save as a GIMP Gradient"),
                                        G_CALLBACK (on_save), self);
  self->reverse = chiaro_button_new_small (GIMP_ICON_OBJECT_FLIP_HORIZONTAL, _ ("Mirror the Stops"),
                                           G_CALLBACK (on_reverse), self);
  self->remove = chiaro_button_new_small (GIMP_ICON_EDIT_DELETE, _ ("Delete the Stop"),
                                          G_CALLBACK (remove_chosen), self);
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
  take_ramp (self, model->get (data));

  return GTK_WIDGET (self);
}
