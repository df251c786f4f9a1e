#include "ui/panels/gradient-strip.h"

#include <libgimp/gimpui.h>

/* In px. Chosen: the strip is as high as the two rows of buttons beside it. */
#define HEIGHT  44
#define BAND    26           /* the height of the colors, above the handles */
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
    chiaro_gradient_replace (self, old);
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
    chiaro_gradient_choose (self, handle);

  if (event->button == GDK_BUTTON_SECONDARY && event->type == GDK_BUTTON_PRESS && is_on_handle)
    chiaro_gradient_remove_chosen (self);
  if (event->button != GDK_BUTTON_PRIMARY || event->type != GDK_BUTTON_PRESS || ! self->stops)
    return TRUE;

  g_signal_emit_by_name (self, "hold");
  self->drag = (Drag) { .ramp = chiaro_ramp_ref (self->ramp), .start = point };
  if (! is_on_handle)
    chiaro_gradient_add_stop (self, round_position ((point.x - MARGIN) / get_width (self)));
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
    chiaro_gradient_remove_chosen (self);
  else
    chiaro_gradient_move_chosen (self,
                                 round_position (get_position (self, self->chosen) +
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
  chiaro_gradient_choose (self, handle);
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
      chiaro_gradient_move_chosen (self,
                                   round_position (get_position (self, self->chosen) +
                                                   (event->keyval == GDK_KEY_Left ? -step : step)));
      return TRUE;
    case GDK_KEY_space:
      choose_next (self, has_shift);
      return TRUE;
    case GDK_KEY_Home:
    case GDK_KEY_End:
      chiaro_gradient_choose (self, event->keyval == GDK_KEY_Home ? 0 : count_handles (self) - 1);
      return TRUE;
    case GDK_KEY_Insert:
      chiaro_gradient_insert_stop (self);
      return TRUE;
    case GDK_KEY_Delete:
    case GDK_KEY_BackSpace:
      chiaro_gradient_remove_chosen (self);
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

static void
on_strip_state (Editor *self)
{
  if (! gtk_widget_is_sensitive (self->strip))
    on_interrupted (self);
}

GtkWidget *
chiaro_gradient_strip_new (Editor *self)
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

  return strip;
}
