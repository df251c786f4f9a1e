/* The contour mode on the canvas: a gauge from the outline to the deepest point, on which the width
 * is dragged. */
#include "ui/kits/kit.h"

/* In px: a drag gives no less, since 0 means something else. */
#define LEAST_WIDTH 0.5

static double
get_width (const ChiaroDocument *document)
{
  double width = chiaro_document_get_work (document)->settings.contour.width;

  return width > 0 ? width : document->survey->depth;
}

static void
set_width (ChiaroDocument *document, double width)
{
  g_object_set (document->config,
                chiaro_mode_property (document->config, CHIARO_MODE_CONTOUR, "width"),
                CLAMP (round (10 * width) / 10, LEAST_WIDTH, GIMP_MAX_IMAGE_SIZE), NULL);
}

static ChiaroPoint
get_direction (const ChiaroSurvey *survey)
{
  return chiaro_point_unit (chiaro_point_sub (survey->peak, survey->foot));
}

static ChiaroPoint
get_handle (const ChiaroDocument *document)
{
  return chiaro_point_step (document->survey->foot, get_direction (document->survey),
                            get_width (document));
}

static void
draw (ChiaroDocument *document, ChiaroPen *pen)
{
  if (document->survey->depth == 0)
    return;

  chiaro_pen_add_line (pen, document->survey->foot, get_handle (document));
  chiaro_pen_stroke (pen, CHIARO_INK_PLAIN);
  chiaro_pen_dot (pen, document->survey->foot, 2, CHIARO_INK_PLAIN, NULL);
  chiaro_pen_diamond (pen, get_handle (document), CHIARO_INK_SELECTED);
}

static void
draw_handle (const ChiaroGesture *gesture, ChiaroPen *pen)
{
  chiaro_pen_diamond (pen, get_handle (gesture->document), CHIARO_INK_HOVER);
}

static void
drag_handle (ChiaroGesture *gesture)
{
  const ChiaroSurvey *survey = gesture->document->survey;

  set_width (gesture->document, chiaro_point_dot (chiaro_point_sub (gesture->point, survey->foot),
                                                  get_direction (survey)));
}

static void
clear_width (ChiaroGesture *gesture)
{
  g_object_set (gesture->document->config,
                chiaro_mode_property (gesture->document->config, CHIARO_MODE_CONTOUR, "width"), 0.0,
                NULL);
}

static void
draw_ruler (const ChiaroGesture *gesture, ChiaroPen *pen)
{
  if (gesture->has_moved)
    chiaro_pen_add_line (pen, gesture->place, gesture->point);
  chiaro_pen_stroke (pen, CHIARO_INK_HOVER);
  chiaro_pen_dot (pen, gesture->place, 2, CHIARO_INK_HOVER, NULL);
}

static void
drag_ruler (ChiaroGesture *gesture)
{
  set_width (gesture->document, chiaro_point_distance (gesture->place, gesture->point));
}

static const ChiaroGrip *
pick (ChiaroGesture *gesture)
{
  static const ChiaroGrip handle = {
    N_ ("Drag to set the width. Double-click to run it to the center."), "move",
    .draw = draw_handle, .drag = drag_handle, .double_click = clear_width
  };
  static const ChiaroGrip ruler = { N_ ("Drag away from the outline to set the width."),
                                    "crosshair", TRUE, .draw = draw_ruler, .drag = drag_ruler };

  if (gesture->document->survey->depth > 0 &&
      chiaro_point_distance (gesture->point, get_handle (gesture->document)) <=
          CHIARO_POINT_REACH * gesture->pixel)
    return &handle;

  return chiaro_gesture_find_segment (gesture, CHIARO_LINE_REACH) ? &ruler : NULL;
}

static void
widen (ChiaroDocument *document, int by)
{
  chiaro_document_require_survey (document);
  set_width (document, get_width (document) + by);
}

const ChiaroKit chiaro_contour_kit = {
  .draw = draw,
  .tools =
      (const ChiaroTool[]) {
          { .pick = pick, .hint = N_ ("Drag the diamond, or from any outline, to set the width.") },
          { 0 } },
  .commands = (const ChiaroCommand[]) { { "bracketleft", widen, -1, FALSE },
                                        { "bracketright", widen, 1, FALSE },
                                        { 0 } },
};
