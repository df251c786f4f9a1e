#include "ui/canvas/pointer.h"

/* In GTK's pixels: how far a press must move to become a drag, and how far a wheel's notch scrolls.
 */
#define DRAG_THRESHOLD 3
#define NOTCH          60

static void
set_cursor (ChiaroCanvas *self, const char *name)
{
  GdkWindow            *window = gtk_widget_get_window (GTK_WIDGET (self));
  g_autoptr (GdkCursor) cursor =
      window && name ? gdk_cursor_new_from_name (gdk_window_get_display (window), name) : NULL;

  if (window)
    gdk_window_set_cursor (window, cursor);
}

void
chiaro_pointer_look (ChiaroCanvas *canvas)
{
  ChiaroDocument   *document = canvas->document;
  const ChiaroTool *tool = chiaro_tools_get_present (document);
  ChiaroGesture    *gesture = &canvas->gesture, last = *gesture;
  ChiaroPoint       point = chiaro_viewport_to_image (&canvas->viewport, canvas->pointer);
  gboolean          has_work = chiaro_document_get_draft (document) != NULL;

  if (document->is_held)
    return;

  *gesture = (ChiaroGesture) { .document = document,
                               .start = point,
                               .last = point,
                               .point = point,
                               .pixel = canvas->viewport.factor / canvas->viewport.scale };
  if (has_work && (canvas->has_pointer || canvas->has_crosshair))
    gesture->grip = tool->pick (gesture);

  canvas->hint = ! has_work && chiaro_history_get_list (document->history)
                     ? _ ("This is a group. Choose one of its objects to edit that.")
                 : ! has_work
                     ? _ ("To draw a path, press B in GIMP's own window, click a few points, and "
                          "Ctrl+click the first. Then come back here.")
                     : _ (gesture->grip && gesture->grip->hint ? gesture->grip->hint : tool->hint);
  if (gesture->grip != last.grip)
    set_cursor (canvas, gesture->grip ? gesture->grip->cursor : NULL);
  if (gesture->grip != last.grip || gesture->anchor != last.anchor || gesture->part != last.part ||
      (gesture->grip && gesture->grip->follows))
    chiaro_canvas_refresh (canvas);
}

static void
press (ChiaroCanvas *self, gboolean extends)
{
  ChiaroGesture *gesture = &self->gesture;

  chiaro_document_require_survey (self->document);
  chiaro_pointer_look (self);
  if (! gesture->grip)
    return;

  gesture->extends = extends;
  chiaro_document_hold (self->document);
  if (gesture->grip->press)
    gesture->grip->press (gesture);
  chiaro_document_show (self->document);
}

static void
release (ChiaroCanvas *self)
{
  ChiaroGesture *gesture = &self->gesture;

  if (! self->document->is_held)
    return;

  if (gesture->grip->release)
    gesture->grip->release (gesture);
  chiaro_document_let_go (self->document, FALSE);
}

void
chiaro_pointer_click (ChiaroCanvas *canvas, gboolean extends)
{
  if (canvas->document->is_held)
    return;

  press (canvas, extends);
  release (canvas);
}

gboolean
chiaro_pointer_cancel (ChiaroCanvas *canvas)
{
  if (! canvas->document->is_held)
    return FALSE;

  chiaro_document_let_go (canvas->document, TRUE);
  return TRUE;
}

static void
drag (ChiaroCanvas *self)
{
  ChiaroGesture *gesture = &self->gesture;

  gesture->point = chiaro_viewport_to_image (&self->viewport, self->pointer);
  gesture->has_moved |=
      chiaro_point_distance (gesture->point, gesture->start) > DRAG_THRESHOLD * gesture->pixel;
  if (! gesture->has_moved)
    return;

  if (gesture->grip->drag)
    gesture->grip->drag (gesture);
  gesture->last = gesture->point;
  gtk_widget_queue_draw (GTK_WIDGET (self));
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

  if (pans)
    {
      chiaro_viewport_pan (&self->viewport, way);
      chiaro_canvas_moved (self);
    }
  else if (self->document->is_held)
    {
      drag (self);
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
  const ChiaroGrip *grip = self->gesture.grip;

  gtk_widget_grab_focus (GTK_WIDGET (self));
  self->pointer = (ChiaroPoint) { event->x, event->y };
  self->has_pointer = TRUE;
  self->has_crosshair = FALSE;

  self->is_panning |= event->button == GDK_BUTTON_MIDDLE;
  if (event->button != GDK_BUTTON_PRIMARY)
    return TRUE;

  if (event->type == GDK_BUTTON_PRESS && ! self->document->is_held)
    press (self, (event->state & GDK_SHIFT_MASK) != 0);
  if (event->type == GDK_2BUTTON_PRESS && self->document->is_held && grip->double_click)
    {
      grip->double_click (&self->gesture);
      chiaro_document_let_go (self->document, FALSE);
    }

  return TRUE;
}

static gboolean
on_release (ChiaroCanvas *self, GdkEventButton *event)
{
  self->is_panning &= event->button != GDK_BUTTON_MIDDLE;
  if (event->button == GDK_BUTTON_PRIMARY)
    release (self);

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
}
