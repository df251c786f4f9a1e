#include "ui/canvas/pointer.h"

#include "ui/menu.h"
#include "ui/tools/drawing.h"

/* In GTK's pixels. Chosen: how far a wheel's notch scrolls. */
#define NOTCH 60

static void
set_cursor (ChiaroCanvas *self, const char *name)
{
  GdkWindow            *window = gtk_widget_get_window (GTK_WIDGET (self));
  g_autoptr (GdkCursor) cursor =
      window && name ? gdk_cursor_new_from_name (gdk_window_get_display (window), name) : NULL;

  if (window)
    gdk_window_set_cursor (window, cursor);
}

/* A mouse or a touchpad may have such an axis too, which says nothing. */
ChiaroInput
chiaro_pointer_read_input (const GdkEvent *event)
{
  GdkDevice      *device = gdk_event_get_source_device (event);
  GdkModifierType state = 0;
  ChiaroInput     input = { 0 };

  gdk_event_get_state (event, &state);
  input.has_shift = (state & GDK_SHIFT_MASK) != 0;
  input.has_control = (state & GDK_CONTROL_MASK) != 0 && event->type != GDK_KEY_PRESS;
  input.has_pressure = device && gdk_device_get_source (device) == GDK_SOURCE_PEN &&
                       gdk_event_get_axis (event, GDK_AXIS_PRESSURE, &input.pressure);

  return input;
}

static const char *
choose_hint (const ChiaroGesture *gesture)
{
  const ChiaroDocument *document = gesture->document;
  const ChiaroTool     *tool = chiaro_tools_get_present (document);

  if (gesture->other >= 0)
    return N_ ("Click to edit this object.");
  if (! chiaro_tools_get_scene (document) && ! chiaro_document_get_draft (document))
    return N_ ("To draw here, set Source to Nothing.");
  if (gesture->grip && gesture->grip->hint)
    return gesture->grip->hint;
  if (! tool->needs_no_draft && chiaro_document_is_locked (document))
    return N_ ("This object is locked.");

  return tool->needs_no_draft || chiaro_document_get_draft (document)
             ? tool->hint
             : N_ ("This is a group. Choose one of its objects to edit that.");
}

void
chiaro_pointer_look (ChiaroCanvas *canvas)
{
  ChiaroDocument *document = canvas->document;
  int             last_hovered = document->hovered;
  ChiaroGesture  *gesture = &canvas->gesture, last = *gesture;
  ChiaroPoint     point = chiaro_viewport_to_image (&canvas->viewport, canvas->pointer);
  const char     *hint;

  if (document->is_held)
    return;

  if (canvas->has_pointer || canvas->has_crosshair)
    chiaro_gesture_hover (gesture, document, point,
                          canvas->viewport.factor / canvas->viewport.scale);
  else
    chiaro_gesture_leave (gesture);

  hint = choose_hint (gesture);
  canvas->hint = hint ? _ (hint) : NULL;
  if (gesture->grip != last.grip)
    set_cursor (canvas, gesture->grip ? gesture->grip->cursor : NULL);
  if (gesture->grip != last.grip || gesture->handle != last.handle || gesture->part != last.part ||
      gesture->other != last.other || document->hovered != last_hovered ||
      (gesture->grip && gesture->grip->follows))
    chiaro_canvas_refresh (canvas);
}

static void
on_changed (ChiaroCanvas *self)
{
  GdkWindow *window = gtk_widget_get_window (GTK_WIDGET (self));

  /* The pencil needs every point of a quick stroke. */
  if (window)
    gdk_window_set_event_compression (window, self->document->tool != CHIARO_TOOL_PENCIL);
  chiaro_pointer_look (self);
  chiaro_canvas_refresh (self);
}

static gboolean
on_motion (ChiaroCanvas *self, GdkEventMotion *event)
{
  ChiaroPoint pointer = { event->x, event->y }, way = chiaro_point_sub (pointer, self->pointer);
  gboolean    pans =
      self->has_pointer && ! self->has_crosshair && (self->is_panning || self->is_space_held);

  if (self->has_crosshair)
    gtk_widget_queue_draw (GTK_WIDGET (self));
  self->pointer = pointer;
  self->has_pointer = TRUE;
  self->has_crosshair = FALSE;
  self->gesture.input = chiaro_pointer_read_input ((GdkEvent *) event);

  if (pans)
    {
      chiaro_viewport_pan (&self->viewport, way);
      chiaro_canvas_moved (self);
    }
  else if (self->document->is_held)
    {
      chiaro_gesture_drag (&self->gesture, chiaro_viewport_to_image (&self->viewport, pointer));
      gtk_widget_queue_draw (GTK_WIDGET (self));
    }
  else
    {
      chiaro_pointer_look (self);
    }

  return TRUE;
}

static gboolean
on_press (ChiaroCanvas *self, GdkEventButton *event)
{
  gtk_widget_grab_focus (GTK_WIDGET (self));
  self->pointer = (ChiaroPoint) { event->x, event->y };
  self->has_pointer = TRUE;
  self->has_crosshair = FALSE;

  self->is_panning |= event->button == GDK_BUTTON_MIDDLE;
  if (gdk_event_triggers_context_menu ((GdkEvent *) event) && ! self->document->is_held &&
      ! chiaro_drawing_finish (self->document))
    chiaro_menu_show_commands (self, NULL);
  if (event->button != GDK_BUTTON_PRIMARY || gdk_event_triggers_context_menu ((GdkEvent *) event))
    return TRUE;

  chiaro_pointer_look (self);
  if (event->type == GDK_BUTTON_PRESS)
    chiaro_gesture_press (&self->gesture, chiaro_pointer_read_input ((GdkEvent *) event));
  if (event->type == GDK_2BUTTON_PRESS)
    chiaro_gesture_double_click (&self->gesture);

  return TRUE;
}

static gboolean
on_release (ChiaroCanvas *self, GdkEventButton *event)
{
  self->is_panning &= event->button != GDK_BUTTON_MIDDLE;
  if (event->button == GDK_BUTTON_PRIMARY)
    chiaro_gesture_release (&self->gesture);

  return TRUE;
}

/* A tablet's pen, say, arrives without moving. */
static gboolean
on_crossing (ChiaroCanvas *self, GdkEventCrossing *event)
{
  gboolean enters = event->type == GDK_ENTER_NOTIFY;

  if (enters && ! self->has_pointer && ! self->has_crosshair)
    self->pointer = (ChiaroPoint) { event->x, event->y };
  self->has_pointer = enters || self->is_panning;
  chiaro_pointer_look (self);

  return FALSE;
}

void
chiaro_pointer_zoom (ChiaroCanvas *canvas, double scale)
{
  ChiaroViewport *viewport = &canvas->viewport;

  chiaro_viewport_zoom (viewport, scale,
                        canvas->has_pointer || canvas->has_crosshair
                            ? chiaro_viewport_to_image (viewport, canvas->pointer)
                            : viewport->center);
  chiaro_canvas_moved (canvas);
}

static gboolean
on_scroll (ChiaroCanvas *self, GdkEventScroll *event)
{
  ChiaroPoint notches = {
    (event->direction == GDK_SCROLL_RIGHT) - (event->direction == GDK_SCROLL_LEFT),
    (event->direction == GDK_SCROLL_DOWN) - (event->direction == GDK_SCROLL_UP)
  };

  if (event->direction == GDK_SCROLL_SMOOTH)
    notches = (ChiaroPoint) { event->delta_x, event->delta_y };
  if (event->state &
      gtk_widget_get_modifier_mask (GTK_WIDGET (self), GDK_MODIFIER_INTENT_PRIMARY_ACCELERATOR))
    {
      chiaro_pointer_zoom (self, self->viewport.scale * exp2 (-notches.y / 2));
      return TRUE;
    }

  if (event->state & GDK_SHIFT_MASK)
    notches = (ChiaroPoint) { notches.y, notches.x };
  chiaro_viewport_pan (&self->viewport, (ChiaroPoint) { -NOTCH * notches.x, -NOTCH * notches.y });
  chiaro_canvas_moved (self);

  return TRUE;
}

void
chiaro_pointer_connect (ChiaroCanvas *canvas)
{
  gtk_widget_add_events (GTK_WIDGET (canvas), GDK_POINTER_MOTION_MASK | GDK_BUTTON_PRESS_MASK |
                                                  GDK_BUTTON_RELEASE_MASK | GDK_ENTER_NOTIFY_MASK |
                                                  GDK_LEAVE_NOTIFY_MASK | GDK_SCROLL_MASK |
                                                  GDK_SMOOTH_SCROLL_MASK);
  g_signal_connect (canvas, "motion-notify-event", G_CALLBACK (on_motion), NULL);
  g_signal_connect (canvas, "button-press-event", G_CALLBACK (on_press), NULL);
  g_signal_connect (canvas, "button-release-event", G_CALLBACK (on_release), NULL);
  g_signal_connect (canvas, "enter-notify-event", G_CALLBACK (on_crossing), NULL);
  g_signal_connect (canvas, "leave-notify-event", G_CALLBACK (on_crossing), NULL);
  g_signal_connect (canvas, "scroll-event", G_CALLBACK (on_scroll), NULL);
  g_signal_connect_object (canvas->document, "changed", G_CALLBACK (on_changed), canvas,
                           G_CONNECT_SWAPPED);
}
