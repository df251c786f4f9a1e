/* Shading curves on the canvas: picking curves, sides and anchors, and dragging their extents. */
#include "ui/modes/shading/regions.h"
#include "ui/modes/shading/shades.h"
#include "ui/tools/selection.h"

/* In the window's pixels: how far beside a curve a click picks that side, and where it is marked.
 */
#define SIDE_REACH 16
#define FLANK      6

/* Side 0 is the left. */
static ChiaroPoint
get_outward (const ChiaroCursor *at, int side)
{
  return chiaro_point_step ((ChiaroPoint) { 0, 0 }, chiaro_cursor_normal (at), side ? 1 : -1);
}

static double
get_extent (const ChiaroCursor *at, int side)
{
  return chiaro_shape_get_shade (at->shape, chiaro_cursor_place (at), side,
                                 chiaro_settings_get_usual_shade (&at->object->settings))
      .extent;
}

static ChiaroPoint
get_handle (const ChiaroCursor *at, int side)
{
  return chiaro_point_step (at->anchor->point, get_outward (at, side), get_extent (at, side));
}

/* The sides that both ends of a segment have selected. */
static guint
get_segment_marks (const ChiaroCursor *at)
{
  return at->node->marks & at->node[chiaro_cursor_following (at) - at->anchor].marks;
}

static void
add_segment (ChiaroPen *pen, const ChiaroCursor *at, guint marks)
{
  if (marks == CHIARO_MARK_BOTH)
    chiaro_pen_add_bezier (pen, chiaro_cursor_segment (at));
  else if (marks)
    chiaro_pen_add_flank (pen, chiaro_cursor_segment (at),
                          marks == CHIARO_MARK_LEFT ? -FLANK : FLANK);
}

static void
draw_curves (const ChiaroObject *work, ChiaroPen *pen)
{
  for (int type = CHIARO_CURVE_BOUNDARY; type <= CHIARO_CURVE_SLOPE; type++)
    {
      CHIARO_FOR_ANCHORS (at, work)
        if (chiaro_cursor_following (&at) && type == (at.stroke->curve_type == CHIARO_AS_IN_SCENE
                                                          ? (int) work->settings.shading.curve_type
                                                          : at.stroke->curve_type))
          add_segment (pen, &at, CHIARO_MARK_BOTH);
      chiaro_pen_stroke (pen, type == CHIARO_CURVE_SLOPE ? CHIARO_INK_FAINT : CHIARO_INK_PLAIN);
    }

  CHIARO_FOR_ANCHORS (at, work)
    if (chiaro_cursor_following (&at))
      add_segment (pen, &at, get_segment_marks (&at));
  chiaro_pen_stroke (pen, CHIARO_INK_SELECTED);
}

static void
draw (ChiaroDocument *document, ChiaroPen *pen)
{
  const ChiaroObject *work = chiaro_document_get_draft (document);
  double              radius = chiaro_pen_choose_radius (pen, work);

  if (radius == 0)
    return;

  draw_curves (work, pen);
  chiaro_regions_draw (document, pen);
  CHIARO_FOR_ANCHORS (at, work)
    {
      for (int side = 0; side < 2; side++)
        if (chiaro_shades_get_sides (document, &at) >> side & 1)
          {
            chiaro_pen_add_line (pen, at.anchor->point, get_handle (&at, side));
            chiaro_pen_stroke (pen, CHIARO_INK_FAINT);
            chiaro_pen_diamond (pen, get_handle (&at, side), CHIARO_INK_SELECTED);
          }
      chiaro_pen_dot (pen, at.anchor->point, 0.6 * radius,
                      at.node->marks ? CHIARO_INK_SELECTED : CHIARO_INK_PLAIN, NULL);
    }
}

static void
draw_handle (const ChiaroGesture *gesture, ChiaroPen *pen)
{
  ChiaroCursor at = chiaro_gesture_get_anchor (gesture);

  chiaro_pen_diamond (pen, get_handle (&at, gesture->part), CHIARO_INK_HOVER);
}

/* With Shift, only that anchor's side follows. */
static void
press_handle (ChiaroGesture *gesture)
{
  if (! gesture->extends)
    return;

  chiaro_selection_clear (gesture->document);
  chiaro_gesture_get_anchor (gesture).node->marks = 1 << gesture->part;
}

static void
drag_handle (ChiaroGesture *gesture)
{
  ChiaroCursor at = chiaro_gesture_get_anchor (gesture);
  double       old = get_extent (&at, gesture->part);
  double       extent = MAX (chiaro_point_dot (chiaro_point_sub (gesture->point, at.anchor->point),
                                               get_outward (&at, gesture->part)),
                             1);

  chiaro_shades_stretch (gesture->document, old > 0 ? extent / old : 1, old > 0 ? 0 : extent);
}

static gboolean
find_handle (ChiaroGesture *gesture)
{
  double reach = CHIARO_POINT_REACH * gesture->pixel;

  gesture->part = -1;
  CHIARO_FOR_ANCHORS (at, chiaro_document_get_draft (gesture->document))
    for (int side = 0; side < 2; side++)
      if (chiaro_shades_get_sides (gesture->document, &at) >> side & 1 &&
          chiaro_point_distance (get_handle (&at, side), gesture->point) <= reach)
        {
          reach = chiaro_point_distance (get_handle (&at, side), gesture->point);
          gesture->anchor = at.number;
          gesture->part = side;
        }

  return gesture->part >= 0;
}

static void
draw_anchor (const ChiaroGesture *gesture, ChiaroPen *pen)
{
  chiaro_pen_ring (pen, gesture->place, CHIARO_INK_HOVER);
  chiaro_band_draw (gesture, pen);
}

/* An anchor of a side that is selected keeps to that side. */
static void
click_anchor (ChiaroGesture *gesture)
{
  ChiaroNode *node = chiaro_gesture_get_anchor (gesture).node;
  guint       marks = node->marks ? node->marks : CHIARO_MARK_BOTH;

  if (chiaro_band_finish (gesture))
    return;

  node->marks = chiaro_selection_begin_click (gesture, node->marks != 0) ? marks : CHIARO_MARK_NONE;
  g_array_set_size (gesture->document->regions, 0);
}

/* For these grips, `part` is the ChiaroMarks that a click gives. */
static void
draw_curve (const ChiaroGesture *gesture, ChiaroPen *pen)
{
  int curve = chiaro_gesture_get_anchor (gesture).curve;

  CHIARO_FOR_ANCHORS (at, chiaro_document_get_draft (gesture->document))
    if (at.curve == curve && chiaro_cursor_following (&at) && ! gesture->has_moved &&
        get_segment_marks (&at) != (guint) gesture->part)
      add_segment (pen, &at, gesture->part);
  chiaro_pen_stroke (pen, CHIARO_INK_HOVER);
  chiaro_band_draw (gesture, pen);
}

static void
click_curve (ChiaroGesture *gesture)
{
  ChiaroCursor at = chiaro_gesture_get_anchor (gesture);
  gboolean     selects;

  if (chiaro_band_finish (gesture))
    return;

  selects = chiaro_selection_begin_click (gesture, (get_segment_marks (&at) & gesture->part) ==
                                                       (guint) gesture->part);
  chiaro_marks_set_curve (chiaro_document_get_draft (gesture->document), at.curve,
                          selects ? get_segment_marks (&at) | gesture->part
                                  : get_segment_marks (&at) & ~gesture->part);
  g_array_set_size (gesture->document->regions, 0);
}

static ChiaroMarks
find_side (const ChiaroGesture *gesture)
{
  ChiaroCursor at = chiaro_gesture_get_anchor (gesture);
  ChiaroBezier bezier = chiaro_cursor_segment (&at);
  ChiaroPoint  away = chiaro_point_sub (gesture->point, gesture->place);

  if (chiaro_point_length (away) <= CHIARO_LINE_REACH * gesture->pixel)
    return CHIARO_MARK_BOTH;

  return chiaro_point_cross (chiaro_bezier_direction (&bezier, gesture->t), away) > 0
             ? CHIARO_MARK_RIGHT
             : CHIARO_MARK_LEFT;
}

static const ChiaroGrip *
pick (ChiaroGesture *gesture)
{
  static const ChiaroGrip handle = {
    N_ ("Drag to set the extent of all that is selected, or with Shift only here."), "move",
    .draw = draw_handle, .press = press_handle, .drag = drag_handle
  };
  static const ChiaroGrip anchor = { N_ ("Click to select this anchor, with Shift to add it."),
                                     "pointer", .draw = draw_anchor, .release = click_anchor };
  static const ChiaroGrip curve = { N_ ("Click to select this curve, with Shift to add it."),
                                    "pointer", .draw = draw_curve, .release = click_curve };
  static const ChiaroGrip side = {
    N_ ("Click to select this side of the curve, with Shift to add it."), "pointer",
    .draw = draw_curve, .release = click_curve
  };

  if (find_handle (gesture))
    return &handle;
  if (chiaro_gesture_find_anchor (gesture))
    return &anchor;
  if (! chiaro_gesture_find_segment (gesture, SIDE_REACH))
    return chiaro_survey_find_area (gesture->document->survey, gesture->point) ? &chiaro_region_grip
                                                                               : &chiaro_band_grip;

  gesture->part = find_side (gesture);
  return gesture->part == CHIARO_MARK_BOTH ? &curve : &side;
}

static void
keep_to_side (ChiaroDocument *document, int marks)
{
  CHIARO_FOR_ANCHORS (at, chiaro_document_get_draft (document))
    at.node->marks = at.node->marks ? marks : CHIARO_MARK_NONE;
  chiaro_document_show (document);
}

static void
select_whole_curves (ChiaroDocument *document, int unused)
{
  ChiaroObject *work = chiaro_document_get_draft (document);
  int           last = -1;

  CHIARO_FOR_ANCHORS (at, work)
    if (at.node->marks && at.curve != last)
      {
        chiaro_marks_set_curve (work, at.curve, at.node->marks);
        last = at.curve;
      }
  chiaro_document_show (document);
}

static void
widen (ChiaroDocument *document, int by)
{
  if (chiaro_marks_count (chiaro_document_get_draft (document)) > 0)
    chiaro_shades_stretch (document, 1, by);
}

static void
switch_type (ChiaroDocument *document, int unused)
{
  g_autoptr (GArray) selected =
      chiaro_shades_list (document, &chiaro_document_get_draft (document)->settings.shading);

  if (selected->len > 0)
    chiaro_shades_set_curve_type (document,
                                  g_array_index (selected, ChiaroShadingSettings, 0).curve_type ==
                                          CHIARO_CURVE_SLOPE
                                      ? CHIARO_CURVE_BOUNDARY
                                      : CHIARO_CURVE_SLOPE);
}

const ChiaroTools chiaro_shading_tools = {
  .draw = draw,
  .tools =
      (const ChiaroTool[]) {
          { pick, N_ ("Click a curve, just beside it, or an anchor. Click a region to color it."),
            N_ ("Select"), "v", FALSE },
          CHIARO_DROPPER_TOOL,
          { 0 },
      },
  .commands =
      (const ChiaroCommand[]) {
          CHIARO_SELECTION_COMMANDS,
          { "c", select_whole_curves, 0, FALSE },
          { "l", keep_to_side, CHIARO_MARK_LEFT, FALSE },
          { "r", keep_to_side, CHIARO_MARK_RIGHT, FALSE },
          { "t", switch_type, 0, FALSE },
          { "bracketleft", widen, -1, FALSE },
          { "bracketright", widen, 1, FALSE },
          { 0 },
      },
  .list_colors = chiaro_regions_list_colors,
  .set_color = chiaro_regions_set_color,
};
