#include "ui/tools/tools.h"

#include "ui/recents.h"

const ChiaroTools *
chiaro_tools_get (const ChiaroDocument *document)
{
  static const ChiaroTools *const kits[CHIARO_N_MODES] = {
    &chiaro_contour_tools, &chiaro_mesh_tools, &chiaro_shading_tools, &chiaro_blend_tools,
    &chiaro_paint_tools
  };

  return kits[document->mode];
}

const ChiaroTool *
chiaro_tools_get_present (const ChiaroDocument *document)
{
  return &chiaro_tools_get (document)->tools[document->tool];
}

GArray *
chiaro_tools_list_colors (ChiaroDocument *document)
{
  GArray *colors = g_array_new (FALSE, FALSE, sizeof (ChiaroColor));

  if (chiaro_document_get_draft (document) && chiaro_tools_get (document)->list_colors)
    chiaro_tools_get (document)->list_colors (document, colors);

  return colors;
}

ChiaroColor
chiaro_color_take_parts (ChiaroColor old, ChiaroColor color, ChiaroColorParts parts)
{
  ChiaroColor result = parts == CHIARO_PARTS_ALPHA ? old : color;

  result.a = parts == CHIARO_PARTS_RGB ? old.a : color.a;
  return result;
}

const char *
chiaro_color_name_edit (ChiaroColorParts parts)
{
  return parts == CHIARO_PARTS_ALPHA ? "alpha" : "color";
}

static gboolean
take_hit (ChiaroGesture *gesture, ChiaroHit hit)
{
  if (! hit.at.anchor)
    return FALSE;

  gesture->anchor = hit.at.number;
  gesture->t = hit.t;
  gesture->place = hit.point;

  return TRUE;
}

gboolean
chiaro_gesture_find_anchor (ChiaroGesture *gesture)
{
  return take_hit (gesture,
                   chiaro_object_find_anchor (chiaro_document_get_draft (gesture->document),
                                              gesture->point, CHIARO_POINT_REACH * gesture->pixel));
}

gboolean
chiaro_gesture_find_segment (ChiaroGesture *gesture, double window_pixels)
{
  return take_hit (gesture,
                   chiaro_object_find_segment (chiaro_document_get_draft (gesture->document),
                                               gesture->point, window_pixels * gesture->pixel));
}

ChiaroCursor
chiaro_gesture_get_anchor (const ChiaroGesture *gesture)
{
  return chiaro_cursor_at (chiaro_document_get_draft (gesture->document), gesture->anchor);
}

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

  chiaro_tools_get (gesture->document)->set_color (gesture->document, color, CHIARO_PARTS_ALL);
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
