/* Shading curves on the canvas: picking curves, sides, anchors and regions, and dragging extents.
 */
#include "ui/tools/selection.h"
#include "ui/tools/shaping.h"
#include "ui/tools/sides.h"

/* NULL if an undo has taken the selected region away. */
static const ChiaroArea *
get_region (const ChiaroDocument *document, guint i)
{
  return chiaro_analysis_find_area (document->analysis,
                                    g_array_index (document->regions, ChiaroPoint, i));
}

static void
draw (ChiaroDocument *document, ChiaroPen *pen)
{
  g_autofree ChiaroHandles *handles = chiaro_edit_list_handles (chiaro_tools_look (document), TRUE);
  double radius = chiaro_pen_choose_radius (pen, handles, CHIARO_CROWD, CHIARO_MOB);

  if (radius == 0)
    return;

  chiaro_pen_guides (pen, chiaro_tools_look (document));
  for (int i = 0; i < handles->n; i++)
    if (handles->at[i].next >= 0)
      chiaro_pen_add_side (pen, handles, i, chiaro_segment_get_marks (handles, i));
  chiaro_pen_stroke (pen, CHIARO_INK_SELECTED);

  for (guint i = 0; i < document->regions->len; i++)
    if (get_region (document, i))
      chiaro_pen_ring (pen, g_array_index (document->regions, ChiaroPoint, i), CHIARO_INK_SELECTED);

  CHIARO_FOR_HANDLES (anchor, handles)
    {
      for (int side = 0; side < 2; side++)
        if (anchor->has_extent[side])
          {
            chiaro_pen_add_line (pen, anchor->point, anchor->extents[side]);
            chiaro_pen_stroke (pen, CHIARO_INK_FAINT);
            chiaro_pen_diamond (pen, anchor->extents[side], CHIARO_INK_SELECTED);
          }
      chiaro_pen_arms (pen, anchor);
      if (! anchor->is_idle)
        chiaro_pen_dot (pen, anchor->point, 0.6 * radius,
                        anchor->marks ? CHIARO_INK_SELECTED : CHIARO_INK_PLAIN, NULL);
    }
}

static void
draw_handle (const ChiaroGesture *gesture, ChiaroPen *pen)
{
  g_autofree ChiaroHandles *handles = chiaro_tools_list_handles (gesture->document);

  chiaro_pen_diamond (pen, handles->at[gesture->handle].extents[gesture->part], CHIARO_INK_HOVER);
}

/* With Shift, only that anchor's side follows. */
static void
press_handle (ChiaroGesture *gesture)
{
  g_autofree ChiaroHandles *handles = chiaro_tools_list_handles (gesture->document);

  if (! gesture->extends)
    return;

  chiaro_handles_mark_all (handles, CHIARO_MARK_NONE);
  handles->at[gesture->handle].marks = 1 << gesture->part;
  chiaro_selection_set (gesture->document, handles);
}

static void
drag_handle (ChiaroGesture *gesture)
{
  chiaro_edit_move_extent (chiaro_tools_edit (gesture->document, "extent"), gesture->handle,
                           gesture->part, gesture->point);
}

static gboolean
find_handle (ChiaroGesture *gesture)
{
  g_autofree ChiaroHandles *handles = chiaro_tools_list_handles (gesture->document);
  double                    reach = CHIARO_POINT_REACH * gesture->pixel;

  gesture->part = -1;
  for (int i = 0; i < handles->n; i++)
    for (int side = 0; side < 2; side++)
      if (handles->at[i].has_extent[side] &&
          chiaro_point_distance (handles->at[i].extents[side], gesture->point) <= reach)
        {
          reach = chiaro_point_distance (handles->at[i].extents[side], gesture->point);
          gesture->handle = i;
          gesture->part = side;
        }

  return gesture->part >= 0;
}

static void
draw_anchor (const ChiaroGesture *gesture, ChiaroPen *pen)
{
  chiaro_pen_ring (pen, chiaro_point_step (gesture->place, gesture->moved, 1),
                   gesture->is_snapped ? CHIARO_INK_SHARED : CHIARO_INK_HOVER);
}

/* An anchor of a side that is selected keeps to that side. */
static void
release_anchor (ChiaroGesture *gesture)
{
  g_autofree ChiaroHandles *handles = chiaro_tools_list_handles (gesture->document);
  ChiaroMarks               old = handles->at[gesture->handle].marks;

  chiaro_node_drop (gesture);
  if (gesture->has_moved || ! gesture->part)
    return;

  handles->at[gesture->handle].marks = chiaro_handles_begin_click (handles, gesture, TRUE) & old;
  chiaro_selection_set (gesture->document, handles);
}

static void
release_curve (ChiaroGesture *gesture)
{
  if (! gesture->has_moved)
    chiaro_side_click (gesture);
}

static void
draw_bending (const ChiaroGesture *gesture, ChiaroPen *pen)
{
  (gesture->has_moved ? chiaro_edge_draw : chiaro_side_draw) (gesture, pen);
}

static void
click_region (ChiaroGesture *gesture)
{
  ChiaroDocument   *document = gesture->document;
  const ChiaroArea *area = chiaro_analysis_find_area (document->analysis, gesture->start);
  guint             i = 0;

  if (chiaro_band_finish (gesture))
    return;

  if (! gesture->extends || chiaro_selection_find_anchor (document, &(ChiaroPoint) { 0 }))
    chiaro_selection_clear (document);
  while (i < document->regions->len && get_region (document, i) != area)
    i++;
  if (i < document->regions->len)
    g_array_remove_index (document->regions, i);
  else
    g_array_append_val (document->regions, gesture->start);
}

static const ChiaroGrip *
pick (ChiaroGesture *gesture)
{
  static const ChiaroGrip handle = {
    N_ ("Drag to set the extent of all that is selected, or with Shift only here."), "move",
    .draw = draw_handle, .press = press_handle, .drag = drag_handle
  };
  static const ChiaroGrip anchor = {
    N_ ("Click to select this node, with Shift to add it. Drag to move it."),
    "move",
    .draw = draw_anchor,
    .press = chiaro_node_press,
    .drag = chiaro_node_drag,
    .release = release_anchor
  };
  static const ChiaroGrip curve = {
    N_ ("Click to select this curve, or drag to bend it. Double-click to add a node."),
    "grab",
    .draw = draw_bending,
    .drag = chiaro_edge_bend,
    .release = release_curve,
    .double_click = chiaro_edge_add_node
  };
  static const ChiaroGrip region = {
    N_ ("Click to color this region, with Shift to add it. Drag to select several anchors."),
    .draw = chiaro_band_draw, .release = click_region, .yields = TRUE
  };
  const ChiaroGrip *grip;

  if (find_handle (gesture))
    return &handle;
  grip = chiaro_pick_anchor (gesture);
  if (grip)
    return grip == &chiaro_node_grip ? &anchor : grip;
  if (! chiaro_gesture_find_segment (gesture, CHIARO_SIDE_REACH))
    return chiaro_analysis_find_area (gesture->document->analysis, gesture->point)
               ? &region
               : &chiaro_band_grip;
  if (chiaro_point_distance (gesture->point, gesture->place) > CHIARO_LINE_REACH * gesture->pixel)
    return &chiaro_side_grip;

  gesture->part = CHIARO_MARK_BOTH;
  return &curve;
}

static void
widen (ChiaroDocument *document, int by)
{
  if (chiaro_tools_query (document, "widen"))
    chiaro_edit_run (chiaro_tools_edit (document, "extent"), "widen",
                     (ChiaroPoint[2]) { { by, 0 } });
}

static void
show_regions (ChiaroDocument *document)
{
  if (document->regions->len > 0)
    g_object_set (document->config, chiaro_tools_property (document, "base"), "regions", NULL);
}

const ChiaroTools chiaro_shading_tools = {
  .draw = draw,
  .tools =
      (const ChiaroTool[]) {
          CHIARO_NODE_TOOL (
              pick,
              N_ ("Click a curve, just beside it, or an anchor. Click a region to color it.")),
          { 0 },
      },
  .commands =
      (const ChiaroCommand[]) {
          { "c", .run = chiaro_selection_take_curves },
          { "l", .run = chiaro_selection_next_side },
          { "t", .action = "switch-type" },
          { "bracketleft", widen, .amount = -1 },
          { "bracketright", widen, .amount = 1 },
          { 0 },
      },
  .has_nodes = TRUE,
  .keeps_strokes = TRUE,
  .show_colors = show_regions,
};
