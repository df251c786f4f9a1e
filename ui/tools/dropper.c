/* The eyedropper. */
#include "ui/recents.h"
#include "ui/tools/tools.h"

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

  chiaro_document_set_tool (gesture->document, gesture->document->last_tool);
  if (chiaro_tools_recolor (gesture->document, color, CHIARO_PARTS_ALL))
    chiaro_recents_add (color, FALSE);
}

static const ChiaroGrip *
pick (ChiaroGesture *gesture)
{
  static const ChiaroGrip dropper = { N_ ("Click to give the selection the image's color there."),
                                      "crosshair", TRUE, .draw = draw_sample,
                                      .release = take_sample };
  const ChiaroDocument   *document = gesture->document;
  g_autoptr (GArray)      colors = chiaro_tools_list_colors (document);

  return colors->len > 0 || document->wholes->len > 0 || ! chiaro_tools_get (document)->has_nodes ||
                 chiaro_tools_query (document, "delete")
             ? &dropper
             : NULL;
}

const ChiaroTool chiaro_dropper_tool = { pick,
                                         N_ ("Select what is to be colored first."),
                                         N_ ("Pick Color"),
                                         "d",
                                         .icon = "gimp-tool-color-picker",
                                         .shows_before = TRUE,
                                         .needs_no_draft = TRUE };
