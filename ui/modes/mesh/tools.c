/* The diffusion mesh on the canvas: its overlay, and selecting and coloring its nodes. */
#include "ui/modes/mesh/growing.h"
#include "ui/tools/selection.h"
#include "ui/tools/shaping.h"

/* The survey may be a moment behind. If the mesh `samples` a layer, the work's colors are unused.
 */
static ChiaroColor
get_anchor_color (const ChiaroDocument *document, const ChiaroCursor *at, gboolean samples)
{
  const GArray *colors = document->survey->colors;
  gboolean      is_surveyed = (int) colors->len == chiaro_object_count_anchors (at->object);

  if (chiaro_cursor_get_color (at) && ! (samples && is_surveyed) &&
      (! is_surveyed || document->idle || document->surveyed != document->serial ||
       g_array_index (colors, ChiaroColor, at->number).a == 0))
    return *chiaro_cursor_get_color (at);

  return is_surveyed ? g_array_index (colors, ChiaroColor, at->number)
                     : (ChiaroColor) { 0.5, 0.5, 0.5, 1 };
}

static void
draw (ChiaroDocument *document, ChiaroPen *pen)
{
  const ChiaroObject *work = chiaro_document_get_draft (document);
  double              radius = chiaro_pen_choose_radius (pen, work);
  gboolean            samples = chiaro_document_samples_mesh (document);

  if (radius == 0)
    return;

  CHIARO_FOR_ANCHORS (at, work)
    if (chiaro_cursor_following (&at))
      chiaro_pen_add_bezier (pen, chiaro_cursor_segment (&at));
  chiaro_pen_stroke (pen, CHIARO_INK_PLAIN);

  /* During a drag these would lag behind. */
  if (! document->is_held || document->surveyed == document->serial)
    {
      chiaro_pen_add_polylines (pen, document->survey->shared);
      chiaro_pen_stroke (pen, CHIARO_INK_SHARED);
      chiaro_pen_add_polylines (pen, document->survey->missed);
      chiaro_pen_stroke (pen, CHIARO_INK_MISSED);
    }
  chiaro_handles_draw (document, pen);

  for (int selected = 0; selected < 2; selected++)
    CHIARO_FOR_ANCHORS (at, work)
      if ((at.node->marks != 0) == selected && chiaro_box_contains (pen->seen, at.anchor->point))
        {
          ChiaroColor color = get_anchor_color (document, &at, samples);

          chiaro_pen_dot (pen, at.anchor->point, radius + 2 * selected,
                          selected ? CHIARO_INK_SELECTED : CHIARO_INK_PLAIN, &color);
        }
}

static void
click_edge (ChiaroGesture *gesture)
{
  ChiaroCursor at = chiaro_gesture_get_anchor (gesture);
  int          step = (int) (chiaro_cursor_following (&at) - at.anchor);
  ChiaroMarks  marks;

  if (gesture->has_moved)
    return;

  marks = chiaro_selection_begin_click (gesture, at.node->marks && at.node[step].marks)
              ? CHIARO_MARK_BOTH
              : CHIARO_MARK_NONE;
  chiaro_selection_mark_node (gesture->document, at.number, marks);
  chiaro_selection_mark_node (gesture->document, at.number + step, marks);
}

/* Only the shape's own anchors, so that a color for it makes a hard edge against its neighbors. */
static void
click_shape (ChiaroGesture *gesture)
{
  const ChiaroObject *work = chiaro_document_get_draft (gesture->document);
  const ChiaroArea   *area =
      chiaro_survey_find_area (chiaro_document_require_survey (gesture->document), gesture->start);
  gboolean    was_selected = TRUE;
  ChiaroMarks marks;

  if (chiaro_band_finish (gesture) || ! area)
    return;

  for (guint i = 0; i < area->anchors->len; i++)
    was_selected &= chiaro_cursor_at (work, g_array_index (area->anchors, int, i)).node->marks != 0;
  marks =
      chiaro_selection_begin_click (gesture, was_selected) ? CHIARO_MARK_BOTH : CHIARO_MARK_NONE;
  for (guint i = 0; i < area->anchors->len; i++)
    chiaro_cursor_at (work, g_array_index (area->anchors, int, i)).node->marks = marks;
}

static const ChiaroGrip *
pick (ChiaroGesture *gesture)
{
  static const ChiaroGrip edge = {
    N_ ("Drag to bend this edge. Click to select its ends, or double-click to add a node."),
    "grab",
    .draw = chiaro_edge_draw,
    .drag = chiaro_edge_bend,
    .release = click_edge,
    .double_click = chiaro_add_on_edge
  };
  static const ChiaroGrip shape = { N_ ("Click to select this shape, or double-click to add a node "
                                        "here. Drag to select several nodes."),
                                    .draw = chiaro_band_draw, .release = click_shape,
                                    .double_click = chiaro_add_inside };
  const ChiaroGrip       *handle = chiaro_handles_pick (gesture);

  if (handle)
    return handle;
  if (chiaro_gesture_find_anchor (gesture))
    return &chiaro_node_grip;
  if (chiaro_gesture_find_segment (gesture, CHIARO_LINE_REACH))
    return &edge;

  return chiaro_survey_find_area (gesture->document->survey, gesture->point) ? &shape
                                                                             : &chiaro_band_grip;
}

static void
delete_nodes (ChiaroDocument *document, int unused)
{
  if (chiaro_marks_count (chiaro_document_get_draft (document)) > 0)
    chiaro_marked_delete (chiaro_document_edit (document, NULL));
}

static void
list_colors (ChiaroDocument *document, GArray *colors)
{
  ChiaroCursor composed = { .object = document->object };
  gboolean     is_composed = document->object && ! document->idle;
  gboolean     samples = chiaro_document_samples_mesh (document);

  CHIARO_FOR_ANCHORS (at, chiaro_document_get_draft (document))
    {
      ChiaroColor color;

      is_composed = is_composed && chiaro_cursor_next (&composed);
      if (! at.node->marks)
        continue;

      color = is_composed && chiaro_cursor_get_color (&composed)
                  ? *chiaro_cursor_get_color (&composed)
                  : get_anchor_color (document, &at, samples);
      g_array_append_val (colors, color);
    }
}

static void
set_color (ChiaroDocument *document, ChiaroColor color, ChiaroColorParts parts)
{
  ChiaroObject *work;

  if (parts != CHIARO_PARTS_ALL)
    chiaro_document_require_survey (document);

  work = chiaro_document_edit_colors (document, chiaro_color_name_edit (parts));
  CHIARO_FOR_ANCHORS (at, work)
    if (at.node->marks)
      {
        ChiaroColor own =
            chiaro_color_take_parts (get_anchor_color (document, &at, FALSE), color, parts);

        chiaro_cursor_set_color (&at, &own);
      }
}

const ChiaroTools chiaro_mesh_tools = {
  .draw = draw,
  .tools =
      (const ChiaroTool[]) {
          { pick,
            N_ ("Click a node or a shape, and choose its color. N and P step through the nodes."),
            N_ ("Select"), "v", FALSE },
          { chiaro_pick_adder, N_ ("Click on an edge or inside a shape to add a node."),
            N_ ("Add Node"), "a", FALSE },
          { chiaro_pick_knife,
            N_ ("Drag across a shape to split it. J joins two selected nodes instead."),
            N_ ("Split"), "k", FALSE },
          CHIARO_DROPPER_TOOL,
          { 0 },
      },
  .commands =
      (const ChiaroCommand[]) {
          CHIARO_SELECTION_COMMANDS,
          { "Delete", delete_nodes, 0, FALSE },
          { "BackSpace", delete_nodes, 0, FALSE },
          { "Insert", chiaro_add_halfway, 0, FALSE },
          { "i", chiaro_add_halfway, 0, FALSE },
          { "j", chiaro_join_nodes, 0, FALSE },
          { 0 },
      },
  .moves_anchors = TRUE,
  .list_colors = list_colors,
  .set_color = set_color,
};
