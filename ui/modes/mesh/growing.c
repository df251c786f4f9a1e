#include "ui/modes/mesh/growing.h"

#include "edit/nodes.h"
#include "ui/tools/selection.h"
#include "ui/tools/shaping.h"

/* Colors that come from the gradient depend on all the anchors, and would shift when one is added.
 * So they first become the anchors' own. */
static ChiaroObject *
begin_adding (ChiaroDocument *document)
{
  const GArray *colors = chiaro_document_require_survey (document)->colors;
  ChiaroObject *work = chiaro_document_edit (document, NULL);

  CHIARO_FOR_ANCHORS (at, work)
    {
      if (! chiaro_cursor_get_color (&at) && at.number < (int) colors->len)
        chiaro_cursor_set_color (&at, &g_array_index (colors, ChiaroColor, at.number));
      at.node->marks = CHIARO_MARK_NONE;
    }

  return work;
}

void
chiaro_add_on_edge (ChiaroGesture *gesture)
{
  chiaro_object_add_edge_node (begin_adding (gesture->document), gesture->place);
}

/* Under a texture the colors only tint, so the picture does not show them. */
static ChiaroColor
find_color (const ChiaroDocument *document, const ChiaroArea *area, ChiaroPoint p)
{
  g_autoptr (ChiaroRenderer) renderer = NULL;
  ChiaroColor                color =
      g_array_index (document->survey->colors, ChiaroColor, g_array_index (area->anchors, int, 0));
  ChiaroRenderOptions options;

  chiaro_render_options_init (&options);
  options.format = babl_format ("R'G'B'A double");
  options.transform = chiaro_matrix_translation ((ChiaroPoint) { 0.5 - p.x, 0.5 - p.y });
  if (document->surface &&
      ! ((ChiaroShape *) document->object->shapes->pdata[area->shape])->texture)
    renderer = chiaro_renderer_new (document->surface, &options, NULL);
  if (renderer)
    chiaro_renderer_render (renderer, &(ChiaroRect) { 0, 0, 1, 1 }, &color, sizeof color, NULL,
                            NULL);
  color.a = CLAMP (color.a, 0, 1);

  return color;
}

void
chiaro_add_inside (ChiaroGesture *gesture)
{
  const ChiaroArea *area =
      chiaro_survey_find_area (chiaro_document_require_survey (gesture->document), gesture->point);
  ChiaroColor color;
  guint       shape;

  if (! area || area->anchors->len == 0)
    return;

  color = find_color (gesture->document, area, gesture->point);
  shape = area->shape;
  chiaro_object_add_inner_node (begin_adding (gesture->document), shape, gesture->point, color);
}

static void
draw_place (const ChiaroGesture *gesture, ChiaroPen *pen)
{
  if (! gesture->document->is_held)
    chiaro_pen_dot (pen, gesture->place, 3, CHIARO_INK_HOVER, NULL);
}

static void
drag_added (ChiaroGesture *gesture)
{
  chiaro_selection_nudge (gesture->document, chiaro_point_sub (gesture->point, gesture->last));
}

const ChiaroGrip *
chiaro_pick_adder (ChiaroGesture *gesture)
{
  static const ChiaroGrip edge = { N_ ("Click to add a node on this edge."),
                                   "crosshair",
                                   TRUE,
                                   .draw = draw_place,
                                   .press = chiaro_add_on_edge,
                                   .drag = drag_added };
  static const ChiaroGrip inside = { N_ ("Click to add a node inside this shape."), "crosshair",
                                     .press = chiaro_add_inside, .drag = drag_added };

  if (chiaro_gesture_find_anchor (gesture))
    return &chiaro_node_grip;
  if (chiaro_gesture_find_segment (gesture, CHIARO_LINE_REACH))
    return &edge;

  return chiaro_survey_find_area (gesture->document->survey, gesture->point) ? &inside : NULL;
}

void
chiaro_add_halfway (ChiaroDocument *document, int unused)
{
  g_autoptr (GArray) places = g_array_new (FALSE, FALSE, sizeof (ChiaroPoint));
  gboolean      is_alone = chiaro_selection_list_nodes (document, &(ChiaroCursor) { 0 }, 1) == 1;
  ChiaroObject *work;

  CHIARO_FOR_ANCHORS (at, chiaro_document_get_draft (document))
    if (at.node->marks && chiaro_cursor_following (&at) &&
        (is_alone ? places->len == 0
                  : at.node[chiaro_cursor_following (&at) - at.anchor].marks != 0))
      {
        ChiaroBezier bezier = chiaro_cursor_segment (&at);
        ChiaroPoint  middle = chiaro_bezier_at (&bezier, 0.5);

        g_array_append_val (places, middle);
      }

  work = places->len > 0 ? begin_adding (document) : NULL;
  for (guint i = 0; i < places->len; i++)
    chiaro_object_add_edge_node (work, g_array_index (places, ChiaroPoint, i));
}

/* The shape under the middle of a line, if the line can be fitted across it; otherwise -1. */
static int
plan_split (const ChiaroDocument *document, ChiaroPoint ends[2])
{
  const ChiaroArea *area =
      chiaro_survey_find_area (document->survey, chiaro_point_mix (ends[0], ends[1], 0.5));

  return area && chiaro_object_fit_split (chiaro_document_get_draft (document), area->shape, ends)
             ? (int) area->shape
             : -1;
}

static void
split (ChiaroDocument *document, ChiaroPoint ends[2])
{
  int shape;

  chiaro_document_require_survey (document);
  shape = plan_split (document, ends);
  if (shape >= 0)
    chiaro_object_split (begin_adding (document), shape, ends);
}

void
chiaro_join_nodes (ChiaroDocument *document, int unused)
{
  ChiaroCursor nodes[2];

  if (chiaro_selection_list_nodes (document, nodes, 2) == 2)
    split (document, (ChiaroPoint[]) { nodes[0].anchor->point, nodes[1].anchor->point });
}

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
  gboolean    fits = gesture->has_moved && plan_split (gesture->document, ends) >= 0;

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

  split (gesture->document,
         (ChiaroPoint[]) { snap (*gesture, gesture->start), snap (*gesture, gesture->point) });
  chiaro_document_set_tool (gesture->document, 0);
}

const ChiaroGrip *
chiaro_pick_knife (ChiaroGesture *gesture)
{
  static const ChiaroGrip knife = { NULL, "crosshair", TRUE, .draw = draw_cut,
                                    .release = finish_cut };

  return &knife;
}
