/* A blend on the canvas: its edges and their colors, a few of its rungs, and a ribbon's width. */
#include "modes/blend/edge.h"
#include "ui/tools/selection.h"
#include "ui/tools/shaping.h"

/* In px and radians: fine enough for an overlay. */
#define FLATNESS ((ChiaroFlatness) { 0.1, 0.3 })

/* Between two edges. With more edges than MANY_EDGES, pairing them for each frame would lag. */
#define N_RUNGS    8
#define MANY_EDGES 40

/* Along the first stroke. */
#define HANDLE_PLACE 0.4

/* The work with the colors of the arguments, unless that is a moment behind. */
static const ChiaroObject *
get_scene (const ChiaroDocument *document)
{
  return document->object && ! document->idle ? document->object
                                              : chiaro_document_get_draft (document);
}

static GArray *
make_edges (const ChiaroObject *scene)
{
  GArray *edges = chiaro_blend_edges_new (scene, FLATNESS, NULL);

  if (edges && edges->len > 0)
    chiaro_blend_edges_prepare (edges, scene, NULL);

  return edges;
}

static ChiaroColor
get_anchor_color (const GArray *edges, const ChiaroCursor *at)
{
  const ChiaroBlendEdge *edge = chiaro_blend_edge (edges, at->curve);

  return chiaro_blend_edge_get_color (edge, edge->places[at->index],
                                      at->object->settings.blend_space);
}

static gboolean
is_end (const ChiaroCursor *at)
{
  return at->index == 0 || ! chiaro_cursor_following (at);
}

/* FALSE unless the strokes are ribbons. `foot` is on the first. */
static gboolean
find_handle (const ChiaroObject *scene, ChiaroPoint *foot, ChiaroPoint *handle)
{
  g_autoptr (GArray) edges = chiaro_blend_edges_new (scene, FLATNESS, NULL);
  double             width = edges && edges->len > 0 ? chiaro_blend_get_width (scene, edges) : 0;
  ChiaroPoint        ahead;

  if (! edges || width == 0)
    return FALSE;

  *foot = chiaro_blend_edge_get_point (chiaro_blend_edge (edges, 0), HANDLE_PLACE);
  ahead = chiaro_blend_edge_get_point (chiaro_blend_edge (edges, 0), HANDLE_PLACE + 1e-4);
  *handle = chiaro_point_step (
      *foot, chiaro_point_turn (chiaro_point_unit (chiaro_point_sub (ahead, *foot))), width / 2);
  return TRUE;
}

static void
draw_rungs (ChiaroPen *pen, const GArray *edges)
{
  for (guint i = 0; i + 1 < edges->len; i++)
    for (int k = 0; k <= N_RUNGS; k++)
      chiaro_pen_add_line (
          pen, chiaro_blend_edge_get_point (chiaro_blend_edge (edges, i), (double) k / N_RUNGS),
          chiaro_blend_edge_get_point (chiaro_blend_edge (edges, i + 1), (double) k / N_RUNGS));
  chiaro_pen_stroke (pen, CHIARO_INK_FAINT);
}

static int
count_strokes (const ChiaroObject *scene)
{
  return chiaro_cursor_at (scene, chiaro_object_count_anchors (scene) - 1).curve + 1;
}

static void
draw (ChiaroDocument *document, ChiaroPen *pen)
{
  const ChiaroObject *work = chiaro_document_get_draft (document), *scene = get_scene (document);
  double              radius = chiaro_pen_choose_radius (pen, work);
  gboolean            has_colors = chiaro_blend_has_colors (scene);
  g_autoptr (GArray)  edges =
      radius > 0 && (scene->settings.blend.width > 0 || count_strokes (scene) <= MANY_EDGES)
           ? make_edges (scene)
           : NULL;
  ChiaroPoint foot, handle;

  if (find_handle (scene, &foot, &handle))
    {
      chiaro_pen_add_line (pen, foot, handle);
      chiaro_pen_stroke (pen, CHIARO_INK_PLAIN);
      chiaro_pen_diamond (pen, handle, CHIARO_INK_SELECTED);
    }
  else if (edges)
    {
      draw_rungs (pen, edges);
    }
  if (radius == 0)
    return;

  CHIARO_FOR_ANCHORS (at, work)
    if (chiaro_cursor_following (&at))
      chiaro_pen_add_bezier (pen, chiaro_cursor_segment (&at));
  chiaro_pen_stroke (pen, CHIARO_INK_PLAIN);
  chiaro_handles_draw (document, pen);

  CHIARO_FOR_ANCHORS (at, work)
    if (chiaro_box_contains (pen->seen, at.anchor->point))
      {
        gboolean is_stop =
            edges && (chiaro_cursor_get_color (&at) || at.node->marks || is_end (&at));
        ChiaroColor color = edges && is_stop && has_colors ? get_anchor_color (edges, &at)
                                                           : (ChiaroColor) { 1, 1, 1, 1 };

        chiaro_pen_dot (pen, at.anchor->point,
                        is_stop ? radius + 2 * (at.node->marks != 0) : radius / 2,
                        at.node->marks ? CHIARO_INK_SELECTED : CHIARO_INK_PLAIN, &color);
      }
}

static void
set_width (ChiaroDocument *document, double width)
{
  g_object_set (document->config,
                chiaro_mode_property (document->config, CHIARO_MODE_BLEND, "width"),
                CLAMP (round (10 * width) / 10, 0.5, GIMP_MAX_IMAGE_SIZE), NULL);
}

static void
drag_width (ChiaroGesture *gesture)
{
  set_width (gesture->document, 2 * chiaro_point_distance (gesture->place, gesture->point));
}

static void
widen (ChiaroDocument *document, int by)
{
  ChiaroPoint foot, handle;

  if (chiaro_document_require_object (document) && find_handle (document->object, &foot, &handle))
    set_width (document, 2 * chiaro_point_distance (foot, handle) + by);
}

static void
click_edge (ChiaroGesture *gesture)
{
  ChiaroCursor at = chiaro_gesture_get_anchor (gesture);

  if (! gesture->has_moved)
    chiaro_marks_set_curve (chiaro_document_get_draft (gesture->document), at.curve,
                            chiaro_selection_begin_click (gesture, at.node->marks != 0)
                                ? CHIARO_MARK_BOTH
                                : CHIARO_MARK_NONE);
}

static const ChiaroGrip *
pick (ChiaroGesture *gesture)
{
  static const ChiaroGrip width = { N_ ("Drag to set the ribbon’s width."), "move",
                                    .drag = drag_width };
  static const ChiaroGrip edge = { N_ ("Drag to bend this edge, or click to select all of it."),
                                   "grab", .draw = chiaro_edge_draw, .drag = chiaro_edge_bend,
                                   .release = click_edge };
  const ChiaroGrip       *handle = chiaro_handles_pick (gesture);
  ChiaroPoint             tip;

  if (handle)
    return handle;
  if (chiaro_gesture_find_anchor (gesture))
    return &chiaro_node_grip;
  if (find_handle (get_scene (gesture->document), &gesture->place, &tip) &&
      chiaro_point_distance (tip, gesture->point) <= CHIARO_POINT_REACH * gesture->pixel)
    return &width;

  return chiaro_gesture_find_segment (gesture, CHIARO_LINE_REACH) ? &edge : &chiaro_band_grip;
}

/* The selected edges, or with none selected, all. */
static void
flip (ChiaroDocument *document, int unused)
{
  ChiaroObject *work = chiaro_document_get_draft (document);

  if (chiaro_marks_count (work) == 0)
    {
      g_object_set (document->config,
                    chiaro_mode_property (document->config, CHIARO_MODE_BLEND, "flip"),
                    ! work->settings.blend.flip, NULL);
      return;
    }

  work = chiaro_document_edit (document, NULL);
  CHIARO_FOR_ANCHORS (at, work)
    if (at.index == 0)
      {
        gboolean is_marked = FALSE, is_flipped = FALSE;

        for (gsize i = 0; i < at.stroke->n_anchors; i++)
          {
            is_marked |= at.node[i].marks != 0;
            is_flipped |= chiaro_shape_get_value (at.shape, CHIARO_VALUE_FLIP,
                                                  chiaro_cursor_place (&at) + i) != NULL;
          }
        for (gsize i = 0; i < at.stroke->n_anchors; i++)
          chiaro_shape_set_value (at.shape, CHIARO_VALUE_FLIP, chiaro_cursor_place (&at) + i,
                                  is_flipped != is_marked ? "" : NULL, 0);
      }
}

static void
list_colors (ChiaroDocument *document, GArray *colors)
{
  const ChiaroObject *work = chiaro_document_get_draft (document);
  g_autoptr (GArray)  edges =
      chiaro_marks_count (work) > 0 ? make_edges (get_scene (document)) : NULL;

  CHIARO_FOR_ANCHORS (at, work)
    if (edges && at.node->marks)
      {
        ChiaroColor color = get_anchor_color (edges, &at);

        g_array_append_val (colors, color);
      }
}

/* The ends of all edges first keep the colors that they show, so that only the selection changes.
 */
static void
set_color (ChiaroDocument *document, ChiaroColor color, ChiaroColorParts parts)
{
  ChiaroObject      *work = chiaro_document_edit (document, chiaro_color_name_edit (parts));
  g_autoptr (GArray) edges = make_edges (work);

  CHIARO_FOR_ANCHORS (at, work)
    if (edges && (at.node->marks || (is_end (&at) && ! chiaro_cursor_get_color (&at))))
      {
        ChiaroColor own = get_anchor_color (edges, &at);

        if (at.node->marks)
          own = chiaro_color_take_parts (own, color, parts);
        chiaro_cursor_set_color (&at, &own);
      }
}

const ChiaroTools chiaro_blend_tools = {
  .draw = draw,
  .tools =
      (const ChiaroTool[]) {
          { pick,
            N_ ("Click an anchor or an edge, and choose its color. F flips how edges are paired."),
            N_ ("Select"), "v", FALSE },
          CHIARO_DROPPER_TOOL,
          { 0 },
      },
  .commands =
      (const ChiaroCommand[]) {
          CHIARO_SELECTION_COMMANDS,
          { "f", flip, 0, FALSE },
          { "bracketleft", widen, -1, FALSE },
          { "bracketright", widen, 1, FALSE },
          { 0 },
      },
  .moves_anchors = TRUE,
  .list_colors = list_colors,
  .set_color = set_color,
};
