#include "ui/tools/tools.h"

#include "ui/recents.h"

/* In the window's pixels. Chosen: how far a press must move to become a drag. */
#define DRAG_THRESHOLD 3

const ChiaroTools *
chiaro_tools_get (const ChiaroDocument *document)
{
  static const ChiaroTool    no_tool;
  static const ChiaroCommand no_command;
  static const ChiaroTools   none = { .tools = &no_tool, .commands = &no_command };
  const ChiaroTools         *tools = chiaro_mode_get_ui (document->mode)->tools;

  return tools ? tools : &none;
}

gboolean
chiaro_tool_is_offered (const ChiaroTool *tool, const ChiaroDocument *document)
{
  return ! tool->needs || chiaro_tools_query (document, tool->needs);
}

/* The first stands in for one that is no longer offered. */
const ChiaroTool *
chiaro_tools_get_present (const ChiaroDocument *document)
{
  const ChiaroTool *tools = chiaro_tools_get (document)->tools;

  return chiaro_tool_is_offered (&tools[document->tool], document) ? &tools[document->tool] : tools;
}

gboolean
chiaro_tools_press_key (ChiaroDocument *document,
                        GEqualFunc      is_key,
                        gconstpointer   pressed,
                        gboolean       *reveals)
{
  const ChiaroTools *tools = chiaro_tools_get (document);

  if (document->is_held || ! chiaro_document_get_draft (document))
    return FALSE;

  for (const ChiaroTool *tool = tools->tools; tool->pick; tool++)
    if (is_key (tool->key, pressed) && chiaro_tool_is_offered (tool, document))
      {
        chiaro_document_set_tool (document, (int) (tool - tools->tools));
        return TRUE;
      }
  for (const ChiaroCommand *command = tools->commands; command->key; command++)
    if (is_key (command->key, pressed))
      {
        if (command->action)
          chiaro_tools_run (document, command->action, NULL);
        else
          command->run (document, command->amount);
        if (reveals)
          *reveals = command->reveals;
        return TRUE;
      }

  return FALSE;
}

/* Reading and changing the draft */

ChiaroEditState
chiaro_tools_look (const ChiaroDocument *document)
{
  return (ChiaroEditState) {
    .draft = chiaro_document_get_draft (document),
    .composed = document->object,
    .analysis = document->analysis,
    .surface = document->surface,
    .regions = document->regions,
    .is_composed = document->object && ! document->idle,
    .is_analyzed = document->analyzed == document->serial,
    .is_sampled = chiaro_document_is_sampled (document),
    .is_dragged = document->is_held,
  };
}

static ChiaroEditState
edit_by (ChiaroDocument *document,
         ChiaroObject *(*edit) (ChiaroDocument *, const char *),
         const char *kind)
{
  gboolean is_composed =
      chiaro_tools_get (document)->edits_composed && chiaro_document_require_object (document);
  ChiaroEditState state;

  edit (document, kind);
  state = chiaro_tools_look (document);
  state.is_composed = is_composed;

  return state;
}

ChiaroEditState
chiaro_tools_edit (ChiaroDocument *document, const char *kind)
{
  return edit_by (document, chiaro_document_edit, kind);
}

ChiaroHandles *
chiaro_tools_list_handles (const ChiaroDocument *document)
{
  return chiaro_edit_list_handles (chiaro_tools_look (document), FALSE);
}

GArray *
chiaro_tools_list_colors (const ChiaroDocument *document)
{
  return chiaro_edit_list_colors (chiaro_tools_look (document));
}

void
chiaro_tools_set_color (ChiaroDocument *document, ChiaroColor color, ChiaroColorParts parts)
{
  const ChiaroTools *tools = chiaro_tools_get (document);

  if (tools->analyzes_colors && parts != CHIARO_PARTS_ALL)
    chiaro_document_require_analysis (document);
  chiaro_edit_set_color (edit_by (document, chiaro_document_edit_colors,
                                  parts == CHIARO_PARTS_ALPHA ? "alpha" : "color"),
                         color, parts);
  if (tools->show_colors)
    tools->show_colors (document);
}

int
chiaro_tools_query (const ChiaroDocument *document, const char *name)
{
  return chiaro_edit_query (chiaro_tools_look (document), name, NULL);
}

void
chiaro_tools_run (ChiaroDocument *document, const char *action, const ChiaroPoint points[2])
{
  g_autofree ChiaroPoint *trial = g_memdup2 (points, 2 * sizeof *points);

  chiaro_document_require_analysis (document);
  if (chiaro_edit_query (chiaro_tools_look (document), action, trial))
    chiaro_edit_run (chiaro_tools_edit (document, NULL), action, points);
}

const char *
chiaro_tools_property (const ChiaroDocument *document, const char *name)
{
  return chiaro_mode_property (document->config, document->mode, name);
}

void
chiaro_tools_set_width (ChiaroDocument *document, double width)
{
  g_object_set (document->config, chiaro_tools_property (document, "width"),
                CLAMP (round (10 * width) / 10, CHIARO_LEAST_WIDTH, GIMP_MAX_IMAGE_SIZE), NULL);
}

/* Gestures */

void
chiaro_gesture_hover (ChiaroGesture  *gesture,
                      ChiaroDocument *document,
                      ChiaroPoint     point,
                      double          pixel)
{
  const ChiaroTool *tool = chiaro_tools_get_present (document);

  *gesture = (ChiaroGesture) {
    .document = document, .start = point, .last = point, .point = point, .pixel = pixel
  };
  if (tool->pick && chiaro_document_get_draft (document))
    gesture->grip = tool->pick (gesture);
}

void
chiaro_gesture_press (ChiaroGesture *gesture, gboolean extends)
{
  if (gesture->document->is_held)
    return;

  chiaro_document_require_analysis (gesture->document);
  chiaro_gesture_hover (gesture, gesture->document, gesture->point, gesture->pixel);
  if (! gesture->grip)
    return;

  gesture->extends = extends;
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

  if (gesture->grip->release)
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

/* The eyedropper */

static ChiaroColor
look_at_image (const ChiaroGesture *gesture)
{
  return gesture->document->host->pick_color (gesture->document->host, gesture->point);
}

static void
draw_sample (const ChiaroGesture *gesture, ChiaroPen *pen)
{
  ChiaroColor color = look_at_image (gesture);

  chiaro_pen_dot (pen, chiaro_point_step (gesture->point, (ChiaroPoint) { 24, -24 }, pen->pixel),
                  13, CHIARO_INK_PLAIN, &color);
}

static void
take_sample (ChiaroGesture *gesture)
{
  ChiaroColor color = look_at_image (gesture);

  chiaro_tools_set_color (gesture->document, color, CHIARO_PARTS_ALL);
  chiaro_recents_add (color, FALSE);
  chiaro_document_set_tool (gesture->document, 0);
}

const ChiaroGrip *
chiaro_pick_dropper (ChiaroGesture *gesture)
{
  static const ChiaroGrip dropper = { N_ ("Click to give the selection the image's color there."),
                                      "crosshair", TRUE, .draw = draw_sample,
                                      .release = take_sample };
  g_autoptr (GArray)      colors = chiaro_tools_list_colors (gesture->document);

  return colors->len > 0 ? &dropper : NULL;
}
