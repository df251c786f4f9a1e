/* A blend on the canvas: selecting and bending its edges, and dragging a ribbon's width. */
#include "ui/tools/selection.h"
#include "ui/tools/shaping.h"

static ChiaroPoint
get_tip (const ChiaroGauge *gauge)
{
  return chiaro_point_step (gauge->foot, gauge->way, gauge->width / 2);
}

static void
draw (ChiaroDocument *document, ChiaroPen *pen)
{
  ChiaroGauge gauge = chiaro_edit_get_gauge (chiaro_tools_look (document));

  if (gauge.width > 0)
    {
      chiaro_pen_add_line (pen, gauge.foot, get_tip (&gauge));
      chiaro_pen_stroke (pen, CHIARO_INK_PLAIN);
      chiaro_pen_diamond (pen, get_tip (&gauge), CHIARO_INK_SELECTED);
    }
  chiaro_pen_overlay (pen, chiaro_tools_look (document), CHIARO_CROWD, CHIARO_MOB);
}

static void
drag_width (ChiaroGesture *gesture)
{
  chiaro_tools_set_width (gesture->document,
                          2 * chiaro_point_distance (gesture->place, gesture->point));
}

static void
widen (ChiaroDocument *document, int by)
{
  double width = chiaro_document_require_object (document)
                     ? chiaro_edit_get_gauge (chiaro_tools_look (document)).width
                     : 0;

  if (width > 0)
    chiaro_tools_set_width (document, width + by);
}

static void
click_edge (ChiaroGesture *gesture)
{
  g_autofree ChiaroHandles *handles = chiaro_tools_list_handles (gesture->document);
  const ChiaroHandle       *anchor = &handles->at[gesture->handle];

  if (gesture->has_moved)
    return;

  chiaro_handles_mark_stroke (handles, anchor->stroke,
                              chiaro_handles_begin_click (handles, gesture, anchor->marks != 0));
  chiaro_selection_set (gesture->document, handles);
}

static const ChiaroGrip *
pick (ChiaroGesture *gesture)
{
  static const ChiaroGrip width = { N_ ("Drag to set the ribbon’s width."), "move",
                                    .drag = drag_width };
  static const ChiaroGrip edge = { N_ ("Drag to bend this edge, or click to select all of it."),
                                   "grab",
                                   .draw = chiaro_edge_draw,
                                   .drag = chiaro_edge_bend,
                                   .release = click_edge,
                                   .double_click = chiaro_edge_add_node };
  const ChiaroGrip       *grip = chiaro_pick_anchor (gesture);
  ChiaroGauge             gauge;

  if (grip)
    return grip;

  gauge = chiaro_edit_get_gauge (chiaro_tools_look (gesture->document));
  gesture->place = gauge.foot;
  if (gauge.width > 0 && chiaro_point_distance (get_tip (&gauge), gesture->point) <=
                             CHIARO_POINT_REACH * gesture->pixel)
    return &width;

  return chiaro_gesture_find_segment (gesture, CHIARO_LINE_REACH) ? &edge : &chiaro_band_grip;
}

/* The selected edges, or with none selected, all. */
static void
flip (ChiaroDocument *document, int unused)
{
  if (chiaro_tools_query (document, "flip"))
    chiaro_tools_run (document, "flip", NULL);
  else
    g_object_set (document->config, chiaro_tools_property (document, "flip"),
                  ! chiaro_object_get_settings (chiaro_document_get_draft (document))->blend.flip,
                  NULL);
}

const ChiaroTools chiaro_blend_tools = {
  .draw = draw,
  .tools =
      (const ChiaroTool[]) {
          CHIARO_NODE_TOOL (pick,
                            N_ ("Click an anchor or an edge, and choose its color. F flips how "
                                "edges are paired.")),
          { 0 },
      },
  .commands =
      (const ChiaroCommand[]) {
          { "f", .run = flip },
          { "bracketleft", widen, .amount = -1 },
          { "bracketright", widen, .amount = 1 },
          { 0 },
      },
  .has_nodes = TRUE,
};
