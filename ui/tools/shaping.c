#include "ui/tools/shaping.h"

#include "ui/tools/selection.h"

/* The sine of the angle up to which two handles count as one line, and turn together. */
#define SMOOTH 0.02

int
chiaro_selection_list_nodes (const ChiaroDocument *document, ChiaroCursor *nodes, int room)
{
  double reach = chiaro_selection_get_reach (document);
  int    n = 0;

  CHIARO_FOR_ANCHORS (at, chiaro_document_get_draft (document))
    {
      gboolean is_new = at.node->marks != 0;

      for (int i = 0; i < n && is_new; i++)
        is_new = chiaro_point_distance (at.anchor->point, nodes[i].anchor->point) > reach;
      if (is_new && n == room)
        return room + 1;
      if (is_new)
        nodes[n++] = at;
    }

  return n;
}

static void
draw_node (const ChiaroGesture *gesture, ChiaroPen *pen)
{
  chiaro_pen_ring (pen, chiaro_gesture_get_anchor (gesture).anchor->point, CHIARO_INK_HOVER);
}

/* A node that was selected stays so with the others, since a drag may follow. */
static void
press_node (ChiaroGesture *gesture)
{
  gesture->part = chiaro_gesture_get_anchor (gesture).node->marks != 0;
  if (! gesture->part)
    chiaro_selection_begin_click (gesture, FALSE);
  chiaro_selection_mark_node (gesture->document, gesture->anchor, CHIARO_MARK_BOTH);
}

static void
drag_node (ChiaroGesture *gesture)
{
  chiaro_selection_nudge (gesture->document, chiaro_point_sub (gesture->point, gesture->last));
}

static void
release_node (ChiaroGesture *gesture)
{
  if (! gesture->has_moved && gesture->part)
    chiaro_selection_mark_node (gesture->document, gesture->anchor,
                                chiaro_selection_begin_click (gesture, TRUE) ? CHIARO_MARK_BOTH
                                                                             : CHIARO_MARK_NONE);
}

const ChiaroGrip chiaro_node_grip = {
  N_ ("Click to select this node, with Shift to add it. Drag to move it."),
  "move",
  .draw = draw_node,
  .press = press_node,
  .drag = drag_node,
  .release = release_node
};

/* 0 is the one that comes in, and 1 the one that goes out. NULL if it is not drawn. */
static ChiaroPoint *
get_handle (const ChiaroCursor *at, int part)
{
  ChiaroPoint *handle = part ? &at->anchor->out : &at->anchor->in;

  return at->node->marks && (part ? chiaro_cursor_following (at) : chiaro_cursor_preceding (at)) &&
                 ! chiaro_point_equal (*handle, at->anchor->point)
             ? handle
             : NULL;
}

static gboolean
shows_handles (const ChiaroDocument *document)
{
  return chiaro_selection_list_nodes (document, &(ChiaroCursor) { 0 }, 1) == 1;
}

void
chiaro_handles_draw (ChiaroDocument *document, ChiaroPen *pen)
{
  if (! shows_handles (document))
    return;

  CHIARO_FOR_ANCHORS (at, chiaro_document_get_draft (document))
    for (int part = 0; part < 2; part++)
      if (get_handle (&at, part))
        {
          chiaro_pen_add_line (pen, at.anchor->point, *get_handle (&at, part));
          chiaro_pen_stroke (pen, CHIARO_INK_FAINT);
          chiaro_pen_dot (pen, *get_handle (&at, part), 2.5, CHIARO_INK_PLAIN, NULL);
        }
}

static void
draw_handle (const ChiaroGesture *gesture, ChiaroPen *pen)
{
  chiaro_pen_dot (pen, gesture->place, 3, CHIARO_INK_HOVER, NULL);
}

static void
move_handle (ChiaroAnchor *anchor, ChiaroPoint *handle, ChiaroPoint by, gboolean turns_other)
{
  ChiaroPoint *other = handle == &anchor->in ? &anchor->out : &anchor->in;
  ChiaroPoint  own = chiaro_point_unit (chiaro_point_sub (*handle, anchor->point));
  ChiaroPoint  far = chiaro_point_sub (*other, anchor->point);

  *handle = chiaro_point_clamp (chiaro_point_step (*handle, by, 1));
  if (turns_other && chiaro_point_dot (own, far) < 0 &&
      fabs (chiaro_point_cross (own, chiaro_point_unit (far))) < SMOOTH)
    *other = chiaro_point_step (anchor->point,
                                chiaro_point_unit (chiaro_point_sub (anchor->point, *handle)),
                                chiaro_point_length (far));
}

static void
drag_handle (ChiaroGesture *gesture)
{
  ChiaroObject *work = chiaro_document_edit (gesture->document, NULL);
  ChiaroPoint   by = chiaro_point_sub (gesture->point, gesture->last);

  /* Where shapes meet, turning the other handle would tear an edge that only one of them has. */
  gboolean turns_other = ! gesture->extends && chiaro_marks_count (work) == 1;

  CHIARO_FOR_ANCHORS (at, work)
    for (int part = 0; part < 2; part++)
      {
        ChiaroPoint *handle = get_handle (&at, part);

        if (handle &&
            (at.number == gesture->anchor ? part == gesture->part
                                          : chiaro_point_distance (*handle, gesture->place) <=
                                                chiaro_selection_get_reach (gesture->document)))
          move_handle (at.anchor, handle, by, turns_other);
      }
  gesture->place = chiaro_point_step (gesture->place, by, 1);
}

const ChiaroGrip *
chiaro_handles_pick (ChiaroGesture *gesture)
{
  static const ChiaroGrip grip = { N_ ("Drag to turn the curve here, with Shift to make a corner."),
                                   "move", .draw = draw_handle, .drag = drag_handle };

  if (! shows_handles (gesture->document))
    return NULL;

  CHIARO_FOR_ANCHORS (at, chiaro_document_get_draft (gesture->document))
    for (int part = 0; part < 2; part++)
      if (get_handle (&at, part) &&
          chiaro_point_distance (*get_handle (&at, part), gesture->point) <=
              MIN (CHIARO_POINT_REACH * gesture->pixel,
                   chiaro_point_distance (at.anchor->point, gesture->point)))
        {
          gesture->anchor = at.number;
          gesture->part = part;
          gesture->place = *get_handle (&at, part);
          return &grip;
        }

  return NULL;
}

void
chiaro_edge_draw (const ChiaroGesture *gesture, ChiaroPen *pen)
{
  ChiaroCursor at = chiaro_gesture_get_anchor (gesture);

  chiaro_pen_add_bezier (pen, chiaro_cursor_segment (&at));
  chiaro_pen_stroke (pen, CHIARO_INK_HOVER);
}

static gboolean
runs_along (const ChiaroBezier *a, const ChiaroBezier *b, gboolean is_reversed, double reach)
{
  for (int i = 0; i <= 2; i++)
    if (chiaro_point_distance (chiaro_bezier_at (a, i / 2.0),
                               chiaro_bezier_at (b, is_reversed ? 1 - i / 2.0 : i / 2.0)) > reach)
      return FALSE;

  return TRUE;
}

void
chiaro_edge_bend (ChiaroGesture *gesture)
{
  ChiaroObject *work = chiaro_document_edit (gesture->document, NULL);
  ChiaroCursor  held = chiaro_gesture_get_anchor (gesture);
  ChiaroBezier  edge = chiaro_cursor_segment (&held);
  ChiaroPoint   target =
      chiaro_point_step (gesture->place, chiaro_point_sub (gesture->point, gesture->start), 1);

  CHIARO_FOR_ANCHORS (at, work)
    for (int is_reversed = 0; is_reversed < 2 && chiaro_cursor_following (&at); is_reversed++)
      {
        ChiaroBezier bezier = chiaro_cursor_segment (&at);

        if (runs_along (&edge, &bezier, is_reversed,
                        chiaro_selection_get_reach (gesture->document)))
          chiaro_anchors_bend (at.anchor, chiaro_cursor_following (&at),
                               is_reversed ? 1 - gesture->t : gesture->t, target);
      }
}
