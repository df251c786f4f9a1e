/* The contour mode on the canvas: a gauge that stands on the outline, below the deepest point. Its
 * end is dragged along it for the width, or sideways for the skew. The gradient's stops
 * lie on it. */
#include "binding/config.h"
#include "ui/modes/contour/areas.h"
#include "ui/tools/gradient-stops.h"

/* That of the arguments. */
#define MAX_SKEW 10

/* A skew may shorten the gauge to nothing. Below this share it is drawn as if there were none.
 * Chosen. */
#define LEAST_STRETCH 0.2

enum
{
  WIDTH_TOOL,
  SKEW_TOOL
};

typedef struct
{
  ChiaroPoint foot, way, skew;
  double      width;  /* 0 if there is nothing to measure yet */
  double      height; /* where the skew is shown */
  double      sign;   /* of the elevation */
} Gauge;

static Gauge
get_gauge (const ChiaroDocument *document)
{
  ChiaroEditState              state = chiaro_tools_look (document);
  const ChiaroContourSettings *settings = &chiaro_object_get_settings (state.draft)->contour;
  ChiaroGauge                  gauge = chiaro_edit_get_gauge (state);

  return (Gauge) { gauge.foot,  gauge.way,    { settings->skew_x, settings->skew_y },
                   gauge.width, gauge.height, settings->side == CHIARO_CONTOUR_INSIDE ? 1 : -1 };
}

/* How far the gauge's end moves for each pixel of width. */
static ChiaroPoint
get_axis (const Gauge *gauge)
{
  ChiaroPoint axis = chiaro_point_step (gauge->way, gauge->skew, gauge->sign);

  return chiaro_point_length (axis) < LEAST_STRETCH ? gauge->way : axis;
}

static ChiaroPoint
get_end (const Gauge *gauge)
{
  return chiaro_point_step (gauge->foot, get_axis (gauge), gauge->width);
}

/* The gauge tells it only where the width is greater. */
static double
measure_depth (const ChiaroDocument *document)
{
  g_autoptr (ChiaroObject) wide = chiaro_object_new (1, 1);
  ChiaroEditState          state = chiaro_tools_look (document);

  *chiaro_object_get_settings (wide) = *chiaro_object_get_settings (state.draft);
  chiaro_object_get_settings (wide)->contour.width = CHIARO_MAX_COORDINATE;
  state.draft = wide;

  return chiaro_edit_get_gauge (state).height;
}

static gboolean
shows_gradient (const ChiaroDocument *document)
{
  const ChiaroParameter *table = chiaro_mode_get_info (CHIARO_MODE_CONTOUR)->parameters;

  return chiaro_config_meets (document->config, CHIARO_MODE_CONTOUR,
                              chiaro_parameters_find (table, "gradient")->visible);
}

/* The gradient starts after the offset, and the profile bends it. On an inflated shape it follows
 * the height, which is taken to rise as a quarter circle: discs and even stems do so exactly. An
 * inflated band outside rises and falls again, and so has no line. */
static ChiaroStopLine
get_stop_line (const ChiaroDocument *document)
{
  const ChiaroSettings *all = chiaro_object_get_settings (chiaro_document_get_draft (document));
  const ChiaroContourSettings *settings = &all->contour;
  gboolean                     is_inflated = settings->surface == CHIARO_SURFACE_INFLATE;
  g_autoptr (GArray)           levels = g_array_new (FALSE, FALSE, sizeof (ChiaroPoint));
  Gauge                        gauge = get_gauge (document);
  ChiaroStopLine               line = { 0 };
  double                       radius, distances[2];

  if (gauge.width == 0 || ! shows_gradient (document) ||
      (is_inflated && settings->side != CHIARO_CONTOUR_INSIDE))
    return line;

  radius = ! is_inflated ? 0 : settings->width > 0 ? gauge.height : measure_depth (document);
  for (int end = 0; end < 2; end++)
    {
      double height = gauge.width * (settings->offset + end);

      distances[end] =
          is_inflated ? radius * (1 - sqrt (1 - pow (CLAMP (height / radius, 0, 1), 2))) : height;
      line.ends[end] = chiaro_point_step (gauge.foot, get_axis (&gauge), distances[end]);
    }
  line.has_diamond[1] = distances[1] == gauge.width;

  chiaro_mode_plot_profile (CHIARO_MODE_CONTOUR, all, CHIARO_STOP_LINE_STEPS, levels);
  for (int i = 0; i <= CHIARO_STOP_LINE_STEPS; i++)
    {
      double distance = distances[0] + (distances[1] - distances[0]) * i / CHIARO_STOP_LINE_STEPS;
      double height = is_inflated ? sqrt (MAX (distance * (2 * radius - distance), 0)) : distance;
      double share = CLAMP (height / gauge.width - settings->offset, 0, 1);
      double level = g_array_index (levels, ChiaroPoint, lround (share * CHIARO_STOP_LINE_STEPS)).y;

      line.positions[i] = settings->reverse ? 1 - level : level;
    }

  return line;
}

static void
set (ChiaroDocument *document, const char *name, double value)
{
  g_object_set (document->config, chiaro_tools_property (document, name), value, NULL);
}

/* Adding 0 drops the sign of -0. */
static void
set_skew (ChiaroDocument *document, ChiaroPoint skew)
{
  set (document, "skew-x", CLAMP (round (100 * skew.x) / 100, -MAX_SKEW, MAX_SKEW) + 0.0);
  set (document, "skew-y", CLAMP (round (100 * skew.y) / 100, -MAX_SKEW, MAX_SKEW) + 0.0);
}

static void
draw (ChiaroDocument *document, ChiaroPen *pen)
{
  Gauge          gauge = get_gauge (document);
  ChiaroPoint    from = gauge.foot, to = get_end (&gauge);
  ptrdiff_t      tool = chiaro_tools_get_present (document) - chiaro_tools_get (document)->tools;
  ChiaroStopLine line = tool == WIDTH_TOOL ? get_stop_line (document) : (ChiaroStopLine) { 0 };

  if (gauge.width == 0 || tool > SKEW_TOOL)
    return;

  if (tool == SKEW_TOOL)
    {
      from = chiaro_point_step (gauge.foot, gauge.way, gauge.height);
      to = chiaro_point_step (from, gauge.skew, gauge.sign * gauge.height);
    }
  chiaro_pen_add_line (pen, from, to);
  if (! chiaro_point_equal (line.ends[0], line.ends[1]))
    chiaro_pen_add_line (pen, line.ends[0], line.ends[1]);
  chiaro_pen_stroke (pen, CHIARO_INK_PLAIN);
  chiaro_pen_dot (pen, from, 2, CHIARO_INK_PLAIN, NULL);
  (tool == SKEW_TOOL ? chiaro_pen_ring : chiaro_pen_diamond) (pen, to, CHIARO_INK_SELECTED);
  chiaro_stop_line_draw (&line, document, pen);
}

static void
draw_handle (const ChiaroGesture *gesture, ChiaroPen *pen)
{
  Gauge gauge = get_gauge (gesture->document);

  chiaro_pen_diamond (pen, get_end (&gauge), CHIARO_INK_HOVER);
}

static void
drag_handle (ChiaroGesture *gesture)
{
  Gauge       gauge = get_gauge (gesture->document);
  ChiaroPoint axis = get_axis (&gauge);

  chiaro_tools_set_width (gesture->document,
                          chiaro_point_dot (chiaro_point_sub (gesture->point, gauge.foot), axis) /
                              chiaro_point_dot (axis, axis));
}

static void
clear_width (ChiaroGesture *gesture)
{
  set (gesture->document, "width", 0);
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
  chiaro_tools_set_width (gesture->document,
                          chiaro_point_distance (gesture->place, gesture->point));
}

static const ChiaroGrip *
pick_width (ChiaroGesture *gesture)
{
  static const ChiaroGrip handle = {
    N_ ("Drag to set the width. Double-click to make it automatic."),
    "move",
    .draw = draw_handle,
    .press = chiaro_stop_press,
    .drag = drag_handle,
    .double_click = clear_width
  };
  static const ChiaroGrip ruler = { N_ ("Drag away from the outline to set the width."),
                                    "crosshair",
                                    TRUE,
                                    .draw = draw_ruler,
                                    .press = chiaro_stop_press,
                                    .drag = drag_ruler };
  static const ChiaroGrip on_line = { N_ ("Double-click to add a stop."),
                                      "crosshair",
                                      TRUE,
                                      .draw = chiaro_stop_draw_new,
                                      .press = chiaro_stop_press,
                                      .double_click = chiaro_stop_add };
  static const ChiaroGrip nothing = { .press = chiaro_stop_press };
  Gauge                   gauge = get_gauge (gesture->document);
  ChiaroStopLine          line = get_stop_line (gesture->document);
  ChiaroPoint             end = get_end (&gauge);
  gboolean is_at_end = gauge.width > 0 && chiaro_point_distance (gesture->point, end) <=
                                              CHIARO_POINT_REACH * gesture->pixel;
  const ChiaroGrip *stop = chiaro_stop_line_pick (&line, gesture, is_at_end ? &end : NULL);

  if (stop || is_at_end)
    return stop ? stop : &handle;
  if (chiaro_stop_line_find (&line, gesture))
    return &on_line;
  if (! chiaro_gesture_find_segment (gesture, CHIARO_LINE_REACH))
    return chiaro_stop_get_selected (gesture->document) >= 0 ? &nothing : NULL;

  gesture->part = -1;
  return &ruler;
}

static void
drag_skew (ChiaroGesture *gesture)
{
  Gauge gauge = get_gauge (gesture->document);

  if (gauge.height > 0)
    set_skew (gesture->document,
              chiaro_point_step (gesture->place, chiaro_point_sub (gesture->point, gesture->start),
                                 gauge.sign / gauge.height));
}

static void
clear_skew (ChiaroGesture *gesture)
{
  set_skew (gesture->document, (ChiaroPoint) { 0, 0 });
}

/* `place` is the skew from which the drag starts. */
static const ChiaroGrip *
pick_skew (ChiaroGesture *gesture)
{
  static const ChiaroGrip grip = { .cursor = "move",
                                   .drag = drag_skew,
                                   .double_click = clear_skew };

  gesture->place = get_gauge (gesture->document).skew;
  return &grip;
}

static void
widen (ChiaroDocument *document, int by)
{
  chiaro_document_require_analysis (document);
  chiaro_tools_set_width (document, get_gauge (document).width + by);
}

static void
delete_stop (ChiaroDocument *document, int unused)
{
  ChiaroStopLine line = get_stop_line (document);

  chiaro_stop_line_delete (&line, document);
}

const ChiaroTools chiaro_contour_tools = {
  .draw = draw,
  .recolor = chiaro_stop_set_color,
  .deselect = chiaro_stop_deselect,
  .tools =
      (const ChiaroTool[]) {
          [WIDTH_TOOL] = { pick_width,
                           N_ ("Drag the diamond, or from any outline, to set the width."),
                           N_ ("Width"), .key = "g" },
          [SKEW_TOOL] = { pick_skew,
                          N_ ("Drag anywhere to lean the bevel. Double-click to set it upright."),
                          N_ ("Skew"), "k", .needs = "skew" },
          { chiaro_pick_flatten, N_ ("Click an area to lay it flat, or to let it swell again."),
            N_ ("Flatten"), "f", .needs = "areas" },
          { chiaro_pick_raise, N_ ("Click an area to raise it. Shift-click lowers it."),
            N_ ("Raise"), "u", .needs = "areas" },
          { chiaro_pick_merge,
            N_ ("Click an area to make it one form with its neighbor, or to part them again."),
            N_ ("Merge"), "m", .needs = "areas" },
          { 0 } },
  .commands = (const ChiaroCommand[]) { { "bracketleft", widen, .amount = -1 },
                                        { "bracketright", widen, .amount = 1 },
                                        { "Delete", .run = delete_stop },
                                        { "BackSpace", .run = delete_stop },
                                        { 0 } },
};
