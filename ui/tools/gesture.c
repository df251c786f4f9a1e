/* The half of tools.h that follows the pointer. */
#include "ui/tools/tools.h"

/* In the window's pixels. Chosen: how far a press must move to become a drag; and how near a
 * stroke the pointer shows its handles. */
#define DRAG_THRESHOLD 3
#define HOVER_REACH    16

/* With the picture's other objects in view, a mode's tool also turns to those. */
static void
look_for_other (ChiaroGesture *gesture)
{
  static const ChiaroGrip other = { .cursor = "pointer" };
  const ChiaroDocument   *document = gesture->document;
  const ChiaroScene      *scene = chiaro_tools_get_scene (document);
  int                     found =
      scene && chiaro_scene_count_objects (scene) > 1
                              ? chiaro_scene_find_object (scene, gesture->point, gesture->pixel, document->chosen)
                              : -1;

  gesture->other = found == document->chosen ? -1 : found;
  if (gesture->other >= 0 && ! gesture->grip)
    gesture->grip = &other;
}

void
chiaro_gesture_hover (ChiaroGesture  *gesture,
                      ChiaroDocument *document,
                      ChiaroPoint     point,
                      double          pixel)
{
  const ChiaroTool   *tool = chiaro_tools_get_present (document);
  const ChiaroObject *draft =
      chiaro_document_is_locked (document) ? NULL : chiaro_document_get_draft (document);

  *gesture = (ChiaroGesture) { .document = document,
                               .start = point,
                               .last = point,
                               .point = point,
                               .pixel = pixel,
                               .input = gesture->input,
                               .other = -1 };
  document->pointer = point;
  document->has_pointer = TRUE;
  document->hovered = draft && ! tool->needs_no_draft
                          ? 1 + chiaro_object_find_stroke (draft, point, HOVER_REACH * pixel)
                          : 0;
  if (draft || (tool->needs_no_draft && chiaro_tools_get_scene (document)))
    gesture->grip = tool->pick (gesture);
  if (! tool->needs_no_draft && (! gesture->grip || gesture->grip->yields))
    look_for_other (gesture);
}

void
chiaro_gesture_leave (ChiaroGesture *gesture)
{
  *gesture = (ChiaroGesture) { .document = gesture->document, .other = -1 };
  gesture->document->has_pointer = FALSE;
  gesture->document->hovered = 0;
}

void
chiaro_gesture_press (ChiaroGesture *gesture, ChiaroInput input)
{
  if (gesture->document->is_held)
    return;

  gesture->input = input;
  chiaro_document_require_analysis (gesture->document);
  chiaro_gesture_hover (gesture, gesture->document, gesture->point, gesture->pixel);
  if (! gesture->grip)
    return;

  gesture->extends = input.has_shift;
  chiaro_document_hold (gesture->document);
  if (gesture->grip->press)
    gesture->grip->press (gesture);
  chiaro_document_show (gesture->document);
}

void
chiaro_gesture_drag (ChiaroGesture *gesture, ChiaroPoint point)
{
  gesture->point = point;
  gesture->has_moved |=
      chiaro_point_distance (point, gesture->start) > DRAG_THRESHOLD * gesture->pixel;
  if (! gesture->document->is_held || ! gesture->has_moved)
    return;

  if (gesture->grip->drag)
    gesture->grip->drag (gesture);
  gesture->last = point;
}

void
chiaro_gesture_release (ChiaroGesture *gesture)
{
  if (! gesture->document->is_held)
    return;

  if (gesture->other >= 0 && ! gesture->has_moved)
    chiaro_document_choose (gesture->document, gesture->other);
  else if (gesture->grip->release)
    gesture->grip->release (gesture);
  chiaro_document_let_go (gesture->document, FALSE);
}

void
chiaro_gesture_double_click (ChiaroGesture *gesture)
{
  if (! gesture->document->is_held || ! gesture->grip->double_click)
    return;

  gesture->grip->double_click (gesture);
  chiaro_document_let_go (gesture->document, FALSE);
}

static gboolean
find (ChiaroGesture *gesture, double window_pixels, gboolean on_segment)
{
  ChiaroPick pick = chiaro_object_pick (chiaro_document_get_draft (gesture->document),
                                        gesture->point, window_pixels * gesture->pixel, on_segment);

  if (pick.anchor < 0)
    return FALSE;

  gesture->handle = pick.anchor;
  gesture->part = pick.side;
  gesture->t = pick.t;
  gesture->place = pick.point;

  return TRUE;
}

gboolean
chiaro_gesture_find_anchor (ChiaroGesture *gesture)
{
  return find (gesture, CHIARO_POINT_REACH, FALSE);
}

gboolean
chiaro_gesture_find_segment (ChiaroGesture *gesture, double window_pixels)
{
  return find (gesture, window_pixels, TRUE);
}

ChiaroSnapping
chiaro_gesture_get_snapping (const ChiaroGesture *gesture, gboolean is_moving)
{
  const ChiaroDocument *document = gesture->document;

  return (ChiaroSnapping) { chiaro_document_get_draft (document),
                            document->grabbed ? document->grabbed->scene
                                              : chiaro_history_get_list (document->history),
                            document->chosen, CHIARO_LINE_REACH * gesture->pixel, is_moving };
}

gboolean
chiaro_gesture_snap (const ChiaroGesture *gesture, ChiaroPoint *p, gboolean is_moving)
{
  ChiaroSnapping snapping = chiaro_gesture_get_snapping (gesture, is_moving);

  return gesture->document->snaps && ! gesture->input.has_shift && chiaro_snap_point (&snapping, p);
}

ChiaroPoint
chiaro_gesture_get_shift (const ChiaroGesture *gesture)
{
  ChiaroPoint shift = chiaro_point_sub (gesture->point, gesture->start);

  if (gesture->input.has_control)
    *(fabs (shift.x) < fabs (shift.y) ? &shift.x : &shift.y) = 0;

  return shift;
}

void
chiaro_pen_object (ChiaroPen *pen, const ChiaroDocument *document, int number)
{
  const ChiaroScene *scene = chiaro_tools_get_scene (document);
  ChiaroObject      *object = scene ? chiaro_scene_get_object (scene, number) : NULL;

  if (object)
    chiaro_pen_outline (
        pen, object,
        chiaro_object_find_stroke (object, document->pointer, CHIARO_LINE_REACH * pen->pixel),
        CHIARO_INK_HOVER);
}
