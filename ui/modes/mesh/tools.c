/* The diffusion mesh on the canvas: selecting its nodes, and adding nodes and lines. */
#include "ui/modes/mesh/fitting.h"
#include "ui/modes/mesh/points.h"
#include "ui/tools/selection.h"
#include "ui/tools/shaping.h"
#include "ui/tools/sides.h"

static void
draw (ChiaroDocument *document, ChiaroPen *pen)
{
  chiaro_pen_overlay (pen, chiaro_tools_look (document), CHIARO_CROWD, CHIARO_MOB);
  chiaro_points_draw (document, pen);
}

static void
add_inside (ChiaroGesture *gesture)
{
  gesture->place = gesture->point;
  chiaro_tools_run (gesture->document, "add-inside", (ChiaroPoint[2]) { gesture->point });
}

/* The Nodes tool */

/* Only the shape's own anchors, so that a color for it makes a hard edge against its neighbors. */
static void
click_shape (ChiaroGesture *gesture)
{
  const ChiaroArea *area = chiaro_analysis_find_area (
      chiaro_document_require_analysis (gesture->document), gesture->start);
  g_autofree ChiaroHandles *handles = chiaro_tools_list_handles (gesture->document);
  gboolean                  was_selected = TRUE;
  ChiaroMarks               marks;

  if (chiaro_band_finish (gesture) || ! area)
    return;

  /* The canvas is no shape to select. */
  if (chiaro_config_meets (gesture->document->config, gesture->document->mode, "domain {canvas}"))
    {
      chiaro_band_release (gesture);
      return;
    }

  for (guint i = 0; i < area->anchors->len; i++)
    was_selected &= handles->at[g_array_index (area->anchors, int, i)].marks != 0;
  marks = chiaro_handles_begin_click (handles, gesture, was_selected);
  for (guint i = 0; i < area->anchors->len; i++)
    handles->at[g_array_index (area->anchors, int, i)].marks = marks;
  chiaro_selection_set (gesture->document, handles);
}

static const ChiaroGrip *
pick (ChiaroGesture *gesture)
{
  static const ChiaroGrip shape = { N_ ("Click to select this shape, or double-click to add a node "
                                        "here. Drag to select several nodes."),
                                    .draw = chiaro_band_draw, .release = click_shape,
                                    .double_click = add_inside, .yields = TRUE };
  const ChiaroGrip       *grip = chiaro_points_pick_handle (gesture);

  if (! grip)
    grip = chiaro_pick_anchor (gesture);
  if (! grip && chiaro_gesture_find_segment (gesture, CHIARO_LINE_REACH))
    grip = &chiaro_edge_grip;
  if (! grip)
    grip = chiaro_points_pick_side (gesture);
  if (grip)
    return grip;

  return chiaro_analysis_find_area (gesture->document->analysis, gesture->point)
             ? &shape
             : &chiaro_band_grip;
}

/* The Add Node tool */

static void
draw_place (const ChiaroGesture *gesture, ChiaroPen *pen)
{
  if (! gesture->document->is_held)
    chiaro_pen_dot (pen, gesture->place, 3, CHIARO_INK_HOVER, NULL);
}

static const ChiaroGrip *
pick_adder (ChiaroGesture *gesture)
{
  static const ChiaroGrip edge = { N_ ("Click to add a node on this edge."),
                                   "crosshair",
                                   TRUE,
                                   .draw = draw_place,
                                   .press = chiaro_edge_add_node,
                                   .drag = chiaro_node_drag };
  static const ChiaroGrip inside = { N_ ("Click to add a node inside this shape."), "crosshair",
                                     .press = add_inside, .drag = chiaro_node_drag };

  if (chiaro_gesture_find_anchor (gesture))
    return &chiaro_node_grip;
  if (chiaro_gesture_find_segment (gesture, CHIARO_LINE_REACH))
    return &edge;

  return chiaro_analysis_find_area (gesture->document->analysis, gesture->point) ? &inside : NULL;
}

/* The Split tool */

static ChiaroPoint
snap (ChiaroGesture gesture, ChiaroPoint p)
{
  gesture.point = p;
  return chiaro_gesture_find_anchor (&gesture) ||
                 chiaro_gesture_find_segment (&gesture, CHIARO_LINE_REACH)
             ? gesture.place
             : p;
}

static void
draw_cut (const ChiaroGesture *gesture, ChiaroPen *pen)
{
  ChiaroPoint ends[] = { snap (*gesture, gesture->start), snap (*gesture, gesture->point) };
  gboolean    fits = gesture->has_moved &&
                  chiaro_edit_query (chiaro_tools_look (gesture->document), "split", ends);

  chiaro_pen_add_line (pen, ends[0], ends[1]);
  chiaro_pen_stroke (pen, fits ? CHIARO_INK_HOVER : CHIARO_INK_FAINT);
  for (int i = 0; i < 2; i++)
    chiaro_pen_dot (pen, ends[i], 2, CHIARO_INK_HOVER, NULL);
}

static void
finish_cut (ChiaroGesture *gesture)
{
  if (! gesture->has_moved)
    return;

  chiaro_tools_run (
      gesture->document, "split",
      (ChiaroPoint[]) { snap (*gesture, gesture->start), snap (*gesture, gesture->point) });
  chiaro_document_set_tool (gesture->document, 0);
}

static const ChiaroGrip *
pick_knife (ChiaroGesture *gesture)
{
  static const ChiaroGrip knife = { NULL, "crosshair", TRUE, .draw = draw_cut,
                                    .release = finish_cut };

  return &knife;
}

static void
join_nodes (ChiaroDocument *document, int unused)
{
  ChiaroPoint ends[2];

  if (chiaro_selection_list_nodes (document, ends, 2) == 2)
    chiaro_tools_run (document, "split", ends);
}

/* The nodes would hide what lacks detail. */
static void
draw_nothing (ChiaroDocument *document, ChiaroPen *pen)
{
}

const ChiaroTools chiaro_mesh_tools = {
  .draw = draw,
  .tools =
      (const ChiaroTool[]) {
          CHIARO_NODE_TOOL (
              pick,
              N_ ("Click a node or a shape, and choose its color. Tab steps through the nodes.")),
          { pick_adder, N_ ("Click on an edge or inside a shape to add a node."), N_ ("Add Node"),
            .key = "a" },
          { pick_knife,
            N_ ("Drag across a shape to split it. J splits it between two selected nodes."),
            N_ ("Split"), .key = "k" },
          { chiaro_points_pick,
            N_ ("Click to drop points of color, or draw strokes with the pen or the pencil."),
            N_ ("Points"), .key = "o" },
          { chiaro_fitting_pick_brush,
            N_ ("Brush over the places that need more of the picture’s detail."), .key = "<Shift>d",
            .draw = draw_nothing },
          { 0 },
      },
  .commands =
      (const ChiaroCommand[]) {
          { "j", .run = join_nodes },
          { "c", .run = chiaro_selection_take_curves },
          { "f", .run = chiaro_fitting_fit_colors },
          { "<Shift>f", .run = chiaro_fitting_simplify },
          { "l", .run = chiaro_selection_next_side },
          { 0 },
      },
  .has_nodes = TRUE,
  .analyzes_colors = TRUE,
};
