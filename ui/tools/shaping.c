#include "ui/tools/shaping.h"

#include "ui/tools/selection.h"

static void
draw_node (const ChiaroGesture *gesture, ChiaroPen *pen)
{
  g_autofree ChiaroHandles *handles = chiaro_tools_list_handles (gesture->document);

  chiaro_pen_ring (pen, handles->at[gesture->handle].point,
                   gesture->is_snapped ? CHIARO_INK_SHARED : CHIARO_INK_HOVER);
}

/* A node that was selected stays so with the others, since a drag may follow. `part` says so. */
void
chiaro_node_press (ChiaroGesture *gesture)
{
  g_autofree ChiaroHandles *handles = chiaro_tools_list_handles (gesture->document);

  gesture->part = handles->at[gesture->handle].marks != 0;
  gesture->place = handles->at[gesture->handle].point;
  if (! gesture->part)
    {
      chiaro_handles_begin_click (handles, gesture, FALSE);
      chiaro_handles_mark_node (handles, gesture->handle, CHIARO_MARK_BOTH);
    }
  chiaro_selection_set (gesture->document, handles);
}

/* `place` is where the held node started, and `moved` how far it has come. Only anchors snap. */
void
chiaro_node_drag (ChiaroGesture *gesture)
{
  ChiaroPoint to = chiaro_point_step (gesture->place, chiaro_gesture_get_shift (gesture), 1);

  gesture->is_snapped = ! gesture->input.has_control &&
                        chiaro_selection_find_anchor (gesture->document, &(ChiaroPoint) { 0 }) &&
                        chiaro_gesture_snap (gesture, &to, TRUE);
  to = chiaro_point_sub (to, gesture->place);
  chiaro_selection_nudge (gesture->document, chiaro_point_sub (to, gesture->moved));
  gesture->moved = to;
}

void
chiaro_node_drop (ChiaroGesture *gesture)
{
  ChiaroObject *draft = gesture->is_snapped ? chiaro_document_edit (gesture->document, NULL) : NULL;
  ChiaroSnapping snapping = chiaro_gesture_get_snapping (gesture, TRUE);

  if (draft)
    chiaro_snap_selection (&snapping, draft);
}

void
chiaro_node_release (ChiaroGesture *gesture)
{
  g_autofree ChiaroHandles *handles = chiaro_tools_list_handles (gesture->document);

  chiaro_node_drop (gesture);
  if (gesture->has_moved || ! gesture->part)
    return;

  chiaro_handles_mark_node (handles, gesture->handle,
                            chiaro_handles_begin_click (handles, gesture, TRUE));
  chiaro_selection_set (gesture->document, handles);
}

const ChiaroGrip chiaro_node_grip = {
  N_ ("Click to select this node, with Shift to add it. Drag to move it."),
  "move",
  .draw = draw_node,
  .press = chiaro_node_press,
  .drag = chiaro_node_drag,
  .release = chiaro_node_release
};

static void
draw_arm (const ChiaroGesture *gesture, ChiaroPen *pen)
{
  chiaro_pen_dot (pen, gesture->place, 3, CHIARO_INK_HOVER, NULL);
}

static void
drag_arm (ChiaroGesture *gesture)
{
  gesture->place =
      chiaro_point_step (gesture->place, chiaro_point_sub (gesture->point, gesture->last), 1);
  chiaro_edit_move_arm (chiaro_tools_edit (gesture->document, NULL), gesture->handle, gesture->part,
                        gesture->place, gesture->extends);
}

const ChiaroGrip *
chiaro_pick_anchor (ChiaroGesture *gesture)
{
  static const ChiaroGrip grip = { N_ ("Drag to turn the curve here, with Shift to make a corner."),
                                   "move", .draw = draw_arm, .drag = drag_arm };
  g_autofree ChiaroHandles *handles = chiaro_tools_list_handles (gesture->document);

  CHIARO_FOR_HANDLES (anchor, handles)
    for (int arm = 0; arm < 2; arm++)
      if (anchor->has_arm[arm] && chiaro_point_distance (anchor->arms[arm], gesture->point) <=
                                      MIN (CHIARO_POINT_REACH * gesture->pixel,
                                           chiaro_point_distance (anchor->point, gesture->point)))
        {
          gesture->handle = (int) (anchor - handles->at);
          gesture->part = arm;
          gesture->place = anchor->arms[arm];
          return &grip;
        }

  return chiaro_gesture_find_anchor (gesture) ? &chiaro_node_grip : NULL;
}

void
chiaro_edge_draw (const ChiaroGesture *gesture, ChiaroPen *pen)
{
  g_autofree ChiaroHandles *handles = chiaro_tools_list_handles (gesture->document);

  chiaro_pen_add_segment (pen, handles, gesture->handle, 0);
  chiaro_pen_stroke (pen, CHIARO_INK_HOVER);
}

void
chiaro_edge_bend (ChiaroGesture *gesture)
{
  chiaro_edit_bend (
      chiaro_tools_edit (gesture->document, NULL), gesture->handle, gesture->t,
      chiaro_point_step (gesture->place, chiaro_point_sub (gesture->point, gesture->start), 1));
}

void
chiaro_edge_add_node (ChiaroGesture *gesture)
{
  chiaro_tools_run (gesture->document, "add-on-edge", (ChiaroPoint[2]) { gesture->place });
}

static void
click_edge (ChiaroGesture *gesture)
{
  g_autofree ChiaroHandles *handles = chiaro_tools_list_handles (gesture->document);
  int                       from = gesture->handle, to = handles->at[from].next;
  ChiaroMarks               marks;

  if (gesture->has_moved)
    return;

  marks = chiaro_handles_begin_click (handles, gesture,
                                      handles->at[from].marks && handles->at[to].marks);
  chiaro_handles_mark_node (handles, from, marks);
  chiaro_handles_mark_node (handles, to, marks);
  chiaro_selection_set (gesture->document, handles);
}

const ChiaroGrip chiaro_edge_grip = {
  N_ ("Drag to bend this edge. Click to select its ends, or double-click to add a node."),
  "grab",
  .draw = chiaro_edge_draw,
  .drag = chiaro_edge_bend,
  .release = click_edge,
  .double_click = chiaro_edge_add_node
};

/* The Nodes tool */

static const ChiaroGrip *
pick (ChiaroGesture *gesture)
{
  const ChiaroGrip *grip = chiaro_pick_anchor (gesture);

  if (grip)
    return grip;

  return chiaro_gesture_find_segment (gesture, CHIARO_LINE_REACH) ? &chiaro_edge_grip
                                                                  : &chiaro_band_grip;
}

static void
draw (ChiaroDocument *document, ChiaroPen *pen)
{
  chiaro_pen_overlay (pen, chiaro_tools_look (document), CHIARO_CROWD, CHIARO_MOB);
}

const ChiaroTool chiaro_shaping_tool = { pick, N_ ("Drag a node or an edge."), N_ ("Nodes"),
                                         "n",  .icon = "gimp-tool-path",       .draw = draw };
