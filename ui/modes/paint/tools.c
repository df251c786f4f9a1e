/* The paint mode on the canvas: selecting and dragging its handles and stops, and adding lines to
 * a mesh. */
#include "ui/tools/gradient-stops.h"
#include "ui/tools/selection.h"
#include "ui/tools/shaping.h"

/* Nodes in sight. Chosen: more would hide the picture, and be slow to draw. */
#define MANY_NODES     300
#define TOO_MANY_NODES 5000

/* In the window's pixels. Chosen: a center is a ring, so that a focus can lie in it. */
#define RING_REACH 14

static const ChiaroPaintSettings *
get_settings (const ChiaroDocument *document)
{
  return &chiaro_object_get_settings (chiaro_document_get_draft (document))->paint;
}

static ChiaroStopLine
get_stop_line (const ChiaroDocument *document)
{
  const ChiaroPaintSettings *settings = get_settings (document);
  ChiaroStopLine             line = { .has_diamond = { settings->kind == CHIARO_PAINT_CIRCLES,
                                                       settings->kind != CHIARO_PAINT_LINEAR } };

  chiaro_edit_query (chiaro_tools_look (document), "stop-line", line.ends);
  for (int i = 0; i <= CHIARO_STOP_LINE_STEPS; i++)
    line.positions[i] =
        (double) (settings->reverse ? CHIARO_STOP_LINE_STEPS - i : i) / CHIARO_STOP_LINE_STEPS;

  return line;
}

static void
draw (ChiaroDocument *document, ChiaroPen *pen)
{
  ChiaroStopLine line = get_stop_line (document);

  chiaro_pen_overlay (pen, chiaro_tools_look (document), MANY_NODES + 1, TOO_MANY_NODES + 1);
  chiaro_stop_line_draw (&line, document, pen);
}

static void
draw_hover (const ChiaroGesture *gesture, ChiaroPen *pen)
{
  if (! gesture->has_moved)
    chiaro_pen_ring (pen, gesture->place, CHIARO_INK_HOVER);
}

static void
drag_control (ChiaroGesture *gesture)
{
  chiaro_edit_move (chiaro_tools_edit (gesture->document, NULL), gesture->handle,
                    chiaro_point_sub (gesture->point, gesture->last));
}

static void
drag_line (ChiaroGesture *gesture)
{
  if (! chiaro_point_equal (gesture->start, gesture->point))
    chiaro_edit_run (chiaro_tools_edit (gesture->document, NULL), "lay",
                     (ChiaroPoint[]) { gesture->start, gesture->point });
}

static void
press_nothing (ChiaroGesture *gesture)
{
  chiaro_stop_deselect (gesture->document);
  if (! gesture->extends)
    chiaro_selection_clear (gesture->document);
}

/* An end of a gradient is also the stop that lies there. */
static void
press_handle (ChiaroGesture *gesture)
{
  chiaro_stop_press (gesture);
  chiaro_node_press (gesture);
}

/* New lines in a mesh */

/* What the engine's action takes: the pointer, and a point as far off as it reaches for a line. */
static gboolean
find_new_lines (const ChiaroGesture *gesture, ChiaroPoint points[2])
{
  points[0] = gesture->point;
  points[1] =
      chiaro_point_step (gesture->point, (ChiaroPoint) { CHIARO_LINE_REACH, 0 }, gesture->pixel);

  return chiaro_edit_query (chiaro_tools_look (gesture->document), "add-line", points);
}

/* Draws the lines of a copy that has them, and the handles again on top. */
static void
draw_new_lines (const ChiaroGesture *gesture, ChiaroPen *pen)
{
  ChiaroEditState          state = chiaro_tools_look (gesture->document);
  g_autoptr (ChiaroObject) trial = chiaro_object_copy (state.draft);
  ChiaroPoint              points[2];

  if (! find_new_lines (gesture, points))
    return;

  state.draft = trial;
  chiaro_edit_run (state, "add-line", points);
  state.is_composed = FALSE;
  chiaro_pen_guides (pen, state);
  draw (gesture->document, pen);
}

/* The arguments must follow the draft, or they would resample the mesh to its old rows. */
static void
add_lines (ChiaroGesture *gesture)
{
  ChiaroDocument     *document = gesture->document;
  ChiaroPaintSettings settings;
  ChiaroPoint         points[2];

  if (! find_new_lines (gesture, points))
    return;

  chiaro_edit_run (chiaro_tools_edit (document, NULL), "add-line", points);
  settings = *get_settings (document);
  g_object_set (document->config, chiaro_tools_property (document, "rows"), settings.rows,
                chiaro_tools_property (document, "columns"), settings.columns, NULL);
}

static const ChiaroGrip *
pick_new_lines (ChiaroGesture *gesture)
{
  static const ChiaroGrip grip = {
    .cursor = "crosshair", .follows = TRUE, .draw = draw_new_lines, .release = add_lines
  };
  ChiaroPoint points[2];

  return find_new_lines (gesture, points) ? &grip : NULL;
}

/* Handles */

/* The nearest within reach, or -1. A ring yields to what lies in it. */
static int
find_handle (const ChiaroHandles *handles, const ChiaroGesture *gesture)
{
  double least = INFINITY;
  int    best = -1;

  for (int i = 0; i < handles->n; i++)
    {
      const ChiaroHandle *handle = &handles->at[i];
      double distance = chiaro_point_distance (handle->point, gesture->point) / gesture->pixel;

      if (handle->role == CHIARO_HANDLE_CENTER)
        distance = distance <= RING_REACH ? CHIARO_POINT_REACH - 2 : INFINITY;
      if (distance <= CHIARO_POINT_REACH && distance < least &&
          handle->role != CHIARO_HANDLE_HIDDEN &&
          (handle->role != CHIARO_HANDLE_CONTROL || handles->at[handle->parent].marks))
        {
          least = distance;
          best = i;
        }
    }

  return best;
}

static const ChiaroGrip *
pick_handle (ChiaroGesture *gesture)
{
#define NODE(hint)            \
  { hint,                     \
    "move",                   \
    .draw = draw_hover,       \
    .press = press_handle,    \
    .drag = chiaro_node_drag, \
    .release = chiaro_node_release }

  static const ChiaroGrip by_role[] = {
    [CHIARO_HANDLE_NODE] =
        NODE (N_ ("Click to select this node, with Shift to add it. Drag to move it.")),
    [CHIARO_HANDLE_POINT] = NODE (N_ ("Drag to move this point.")),
    [CHIARO_HANDLE_CENTER] = NODE (N_ ("Drag the ring to move the circle.")),
    [CHIARO_HANDLE_SIZE] = NODE (N_ ("Drag to change the radius.")),
    [CHIARO_HANDLE_CONTROL] = { N_ ("Drag to bend the mesh."), "move", .draw = draw_hover,
                                .drag = drag_control },
  };
  static const ChiaroGrip line = {
    N_ ("Drag from where the gradient is to start to where it ends."), "crosshair",
    .press = press_nothing, .drag = drag_line, .yields = TRUE
  };
  static const ChiaroGrip end = {
    N_ ("Drag to place the gradient. Double-click to color this stop."),
    "move",
    FALSE,
    .draw = draw_hover,
    press_handle,
    chiaro_node_drag,
    chiaro_node_release,
    .double_click = chiaro_stop_recolor
  };
  static const ChiaroGrip   on_line = { N_ ("Double-click to add a stop."),
                                        "crosshair",
                                        TRUE,
                                        .draw = chiaro_stop_draw_new,
                                        .press = press_nothing,
                                        .drag = drag_line,
                                        .double_click = chiaro_stop_add };
  static const ChiaroGrip   band = { .draw = chiaro_band_draw,
                                     .press = press_nothing,
                                     .release = chiaro_band_release,
                                     .double_click = add_lines,
                                     .yields = TRUE };
  g_autofree ChiaroHandles *handles = chiaro_tools_list_handles (gesture->document);
  ChiaroStopLine            stop_line = get_stop_line (gesture->document);
  const ChiaroGrip         *stop;

  gesture->handle = find_handle (handles, gesture);
  stop = chiaro_stop_line_pick (&stop_line, gesture,
                                gesture->handle >= 0 ? &handles->at[gesture->handle].point : NULL);
  if (stop)
    return stop;
  if (gesture->handle < 0 && chiaro_stop_line_find (&stop_line, gesture))
    return &on_line;
  if (gesture->handle < 0)
    return chiaro_tools_query (gesture->document, "lay") ? &line : &band;

  gesture->place = handles->at[gesture->handle].point;
  if (gesture->part >= 0 && handles->at[gesture->handle].role != CHIARO_HANDLE_CENTER)
    return &end;

  return &by_role[handles->at[gesture->handle].role];
}

static const ChiaroGrip *
pick (ChiaroGesture *gesture)
{
  static const ChiaroGrip edge = { N_ ("Drag to bend this edge."), "grab", .draw = chiaro_edge_draw,
                                   .drag = chiaro_edge_bend };
  const ChiaroGrip       *grip;

  if (get_settings (gesture->document)->kind != CHIARO_PAINT_PATHS)
    return pick_handle (gesture);

  grip = chiaro_pick_anchor (gesture);
  if (grip)
    return grip;

  return chiaro_gesture_find_segment (gesture, CHIARO_LINE_REACH) ? &edge : &chiaro_band_grip;
}

/* Steps through the controls of the selected node, and back to that. */
static void
select_control (ChiaroDocument *document, int unused)
{
  g_autofree ChiaroHandles *handles = chiaro_tools_list_handles (document);
  ChiaroPaintKind           kind = get_settings (document)->kind;
  int                       from = chiaro_handles_find_first (handles), node, next;

  if (from < 0 || (kind != CHIARO_PAINT_COONS && kind != CHIARO_PAINT_TENSOR))
    return;

  node = next = handles->at[from].role == CHIARO_HANDLE_CONTROL ? handles->at[from].parent : from;
  for (int i = handles->n - 1; i > (from == node ? -1 : from); i--)
    if (handles->at[i].role == CHIARO_HANDLE_CONTROL && handles->at[i].parent == node)
      next = i;

  chiaro_handles_mark_all (handles, CHIARO_MARK_NONE);
  chiaro_handles_mark_node (handles, next, CHIARO_MARK_BOTH);
  chiaro_selection_set (document, handles);
}

/* A layer that is being sampled would overrule the change, so its colors stay and it is let go. */
static void
end_sampling (ChiaroDocument *document)
{
  g_object_set (document->config, chiaro_tools_property (document, "color-layer-name"), "",
                chiaro_tools_property (document, "color-layer"), NULL, NULL);
}

static void
delete_stop (ChiaroDocument *document, int unused)
{
  ChiaroStopLine line = get_stop_line (document);

  if (chiaro_selection_find_anchor (document, &(ChiaroPoint) { 0 }))
    chiaro_tools_run (document, "delete", NULL);
  else
    chiaro_stop_line_delete (&line, document);
}

const ChiaroTools chiaro_paint_tools = {
  .draw = draw,
  .recolor = chiaro_stop_set_color,
  .deselect = chiaro_stop_deselect,
  .tools =
      (const ChiaroTool[]) {
          { pick,
            N_ ("Drag handles to place the paint. Select nodes to color them; Tab steps through "
                "them."),
            N_ ("Adjust"), .key = "g" },
          { pick_new_lines,
            N_ ("Click on a line to add one across it, or in a patch to add a row and a column."),
            N_ ("Add Line"), "a", .needs = "patches" },
          { 0 },
      },
  .commands =
      (const ChiaroCommand[]) {
          { "c", .run = select_control },
          { "Delete", .run = delete_stop },
          { "BackSpace", .run = delete_stop },
          { 0 },
      },
  .edits_composed = TRUE,
  .show_colors = end_sampling,
};
