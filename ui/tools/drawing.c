#include "ui/tools/drawing.h"

/* In radians: what Ctrl holds the pen's angles to, as in Inkscape. */
#define ANGLE_STEP (G_PI / 12)

#define ANCHOR(sketch, i) g_array_index ((sketch)->anchors, ChiaroAnchor, i)

/* In one step of undo, with a new object for it if it needs one. */
static void
add_sketch (ChiaroDocument *document, const ChiaroSketch *sketch)
{
  gboolean        was_held = document->is_held;
  ChiaroEditState state;
  ChiaroSettings  old;

  if (sketch->anchors->len < 2)
    return;

  chiaro_document_require_analysis (document);
  state = chiaro_tools_look (document);
  if (! was_held)
    chiaro_document_hold (document);
  if ((state.draft && ! chiaro_document_is_locked (document) &&
       (chiaro_edit_gathers (state, sketch) || chiaro_edit_continues (state, sketch))) ||
      (chiaro_document_add_object (document, document->mode, TRUE) &&
       chiaro_document_require_object (document)))
    {
      state = chiaro_tools_edit (document, NULL);
      old = *chiaro_object_get_settings (state.draft);
      chiaro_edit_add_sketch (state, sketch);
      chiaro_settings_update_config (*chiaro_object_get_settings (state.draft), &old,
                                     document->config);
      chiaro_document_keep_outlines (document);
      g_array_set_size (document->wholes, 0);
      g_array_set_size (document->regions, 0);
    }
  if (! was_held)
    chiaro_document_let_go (document, FALSE);
}

/* The controls change what was drawn last, so that is outlined. */
static void
draw_selected (ChiaroDocument *document, ChiaroPen *pen)
{
  chiaro_pen_selected (pen, chiaro_tools_look (document));
}

/* Sets `place`, and `is_snapped`. */
static void
aim (ChiaroGesture *gesture)
{
  gesture->place = gesture->point;
  gesture->is_snapped = chiaro_gesture_snap (gesture, &gesture->place, FALSE);
}

static void
draw_aim (const ChiaroGesture *gesture, ChiaroPen *pen)
{
  if (gesture->is_snapped && ! gesture->has_moved)
    chiaro_pen_ring (pen, gesture->place, CHIARO_INK_SHARED);
}

/* The pen */

gboolean
chiaro_drawing_finish (ChiaroDocument *document)
{
  g_autoptr (ChiaroSketch) sketch = document->sketch;

  document->sketch = chiaro_sketch_new ();
  add_sketch (document, sketch);
  if (sketch->anchors->len == 1)
    chiaro_document_show (document);

  return sketch->anchors->len > 0;
}

static gboolean
shorten (ChiaroDocument *document, guint length)
{
  if (document->sketch->anchors->len == 0 || document->is_held)
    return FALSE;

  g_array_set_size (document->sketch->anchors, length);
  document->sketch->closed = FALSE;
  chiaro_document_show (document);
  return TRUE;
}

gboolean
chiaro_drawing_cancel (ChiaroDocument *document)
{
  return shorten (document, 0);
}

gboolean
chiaro_drawing_go_back (ChiaroDocument *document)
{
  return shorten (document, document->sketch->anchors->len - 1);
}

static ChiaroPoint
hold_angle (const ChiaroGesture *gesture, ChiaroPoint from)
{
  ChiaroPoint way = chiaro_point_sub (gesture->point, from);
  double      angle = ANGLE_STEP * round (atan2 (way.y, way.x) / ANGLE_STEP);

  return gesture->input.has_control
             ? chiaro_point_step (from, (ChiaroPoint) { cos (angle), sin (angle) },
                                  chiaro_point_length (way))
             : gesture->point;
}

/* Whether the segment now runs along an edge. */
static gboolean
follow_edge (const ChiaroGesture *gesture, ChiaroAnchor *from, ChiaroAnchor *to)
{
  ChiaroSnapping snapping = chiaro_gesture_get_snapping (gesture, FALSE);

  return gesture->document->snaps && ! gesture->input.has_shift &&
         chiaro_snap_segment (&snapping, from, to);
}

/* `handle` is then the anchor that a drag shapes, and `part` whether its way in is settled. */
static void
add_node (ChiaroGesture *gesture)
{
  ChiaroSketch *sketch = gesture->document->sketch;
  ChiaroPoint   p = gesture->place;

  gesture->handle = (int) sketch->anchors->len;
  g_array_append_vals (sketch->anchors, &(ChiaroAnchor) { p, p, p }, 1);
  gesture->part =
      gesture->handle > 0 && follow_edge (gesture, &ANCHOR (sketch, gesture->handle - 1),
                                          &ANCHOR (sketch, gesture->handle));
}

static void
close_path (ChiaroGesture *gesture)
{
  ChiaroSketch *sketch = gesture->document->sketch;

  sketch->closed = TRUE;
  gesture->handle = 0;
  gesture->part =
      sketch->anchors->len > 2 &&
      follow_edge (gesture, &ANCHOR (sketch, sketch->anchors->len - 1), &ANCHOR (sketch, 0));
}

/* With Shift, the way in stays as it is, which makes a corner. */
static void
pull_arms (ChiaroGesture *gesture)
{
  ChiaroSketch *sketch = gesture->document->sketch;
  ChiaroAnchor *anchor = &ANCHOR (sketch, gesture->handle);
  ChiaroPoint   end = hold_angle (gesture, anchor->point);

  if (! sketch->closed)
    anchor->out = end;
  if (! gesture->part && ! gesture->input.has_shift)
    anchor->in = chiaro_point_mix (end, anchor->point, 2);
}

static void
finish_path (ChiaroGesture *gesture)
{
  chiaro_drawing_finish (gesture->document);
}

static void
draw_next (const ChiaroGesture *gesture, ChiaroPen *pen)
{
  const ChiaroSketch      *sketch = gesture->document->sketch;
  g_autoptr (ChiaroSketch) next = chiaro_sketch_new ();
  ChiaroPoint              p = gesture->place;

  draw_aim (gesture, pen);
  if (gesture->document->is_held || sketch->anchors->len == 0)
    return;

  g_array_append_val (next->anchors, ANCHOR (sketch, sketch->anchors->len - 1));
  g_array_append_vals (next->anchors,
                       chiaro_point_equal (p, ANCHOR (sketch, 0).point)
                           ? &ANCHOR (sketch, 0)
                           : &(ChiaroAnchor) { p, p, p },
                       1);
  follow_edge (gesture, &ANCHOR (next, 0), &ANCHOR (next, 1));
  chiaro_pen_add_sketch (pen, next);
  chiaro_pen_stroke (pen, CHIARO_INK_HOVER);
}

static gboolean
is_at (const ChiaroGesture *gesture, guint anchor, double reach)
{
  return chiaro_point_distance (gesture->point, ANCHOR (gesture->document->sketch, anchor).point) <=
         reach * gesture->pixel;
}

static const ChiaroGrip *
pick_pen (ChiaroGesture *gesture)
{
  static const ChiaroGrip first = {
    N_ ("Click to start a path with a corner, or drag to start it with a curve."),
    "crosshair",
    TRUE,
    .draw = draw_next,
    .press = add_node,
    .drag = pull_arms
  };
  static const ChiaroGrip next = {
    N_ ("Click for a corner, or drag for a curve. Click the first node to close the path, or press "
        "Enter to end it."),
    "crosshair",
    TRUE,
    .draw = draw_next,
    .press = add_node,
    .drag = pull_arms
  };
  static const ChiaroGrip closing = { N_ ("Click to close the path."),
                                      "pointer",
                                      TRUE,
                                      .draw = draw_next,
                                      .press = close_path,
                                      .drag = pull_arms,
                                      .release = finish_path };
  static const ChiaroGrip ending = { N_ ("Click to end the path here."), "pointer",
                                     .release = finish_path };
  const ChiaroSketch     *sketch = gesture->document->sketch;
  guint                   n = sketch->anchors->len;

  aim (gesture);
  if (n == 0)
    return &first;
  if (is_at (gesture, n - 1, CHIARO_LINE_REACH))
    return &ending;
  if (n > 1 && is_at (gesture, 0, CHIARO_POINT_REACH))
    {
      gesture->place = ANCHOR (sketch, 0).point;
      gesture->is_snapped = TRUE;
      return &closing;
    }

  if (gesture->input.has_control)
    {
      gesture->place = hold_angle (gesture, ANCHOR (sketch, n - 1).point);
      gesture->is_snapped = FALSE;
    }
  return &next;
}

static void
draw_path (ChiaroDocument *document, ChiaroPen *pen)
{
  const ChiaroSketch *sketch = document->sketch;
  guint               n = sketch->anchors->len;

  if (n == 0)
    draw_selected (document, pen);

  chiaro_pen_add_sketch (pen, sketch);
  chiaro_pen_stroke (pen, CHIARO_INK_SELECTED);
  for (guint i = 0; i < n; i++)
    {
      ChiaroAnchor anchor = ANCHOR (sketch, i);
      gboolean     is_last = i == (sketch->closed ? 0 : n - 1);

      chiaro_pen_arms (pen, &(ChiaroHandle) { .point = anchor.point,
                                              .has_arm = { is_last, is_last },
                                              .arms = { anchor.in, anchor.out } });
      chiaro_pen_dot (pen, anchor.point, 3, CHIARO_INK_PLAIN, NULL);
    }
}

static void
leave_pen (ChiaroDocument *document)
{
  chiaro_drawing_finish (document);
}

const ChiaroTool chiaro_pen_tool = {
  pick_pen,
  N_ ("Draw here with the pen. Or select a path, text or an area in the image, and come back."),
  N_ ("Pen"),
  "b",
  .icon = "gimp-tool-ink",
  .needs_no_draft = TRUE,
  .draw = draw_path,
  .leave = leave_pen,
};

/* The pencil */

static void
extend_trail (ChiaroGesture *gesture)
{
  g_array_append_vals (gesture->document->trail,
                       &(ChiaroTrailPoint) { gesture->point, gesture->input.has_pressure
                                                                 ? gesture->input.pressure
                                                                 : -1 },
                       1);
}

static void
draw_trail (const ChiaroGesture *gesture, ChiaroPen *pen)
{
  const GArray *trail = gesture->document->trail;

  for (guint i = 1; i < trail->len; i++)
    chiaro_pen_add_line (pen, g_array_index (trail, ChiaroTrailPoint, i - 1).point,
                         g_array_index (trail, ChiaroTrailPoint, i).point);
  chiaro_pen_stroke (pen, CHIARO_INK_SELECTED);
}

static void
snap_end (const ChiaroGesture *gesture, ChiaroAnchor *end)
{
  ChiaroPoint p = end->point, by;

  chiaro_gesture_snap (gesture, &p, FALSE);
  by = chiaro_point_sub (p, end->point);
  *end =
      (ChiaroAnchor) { chiaro_point_step (end->in, by, 1), p, chiaro_point_step (end->out, by, 1) };
}

static void
finish_trail (ChiaroGesture *gesture)
{
  g_autoptr (ChiaroSketch) sketch =
      chiaro_sketch_new_freehand (gesture->document->trail, gesture->pixel);

  sketch->width = gesture->document->line_width;
  if (sketch->anchors->len > 0 && ! sketch->closed)
    {
      snap_end (gesture, &ANCHOR (sketch, 0));
      snap_end (gesture, &ANCHOR (sketch, sketch->anchors->len - 1));
    }
  add_sketch (gesture->document, sketch);
}

static const ChiaroGrip *
pick_pencil (ChiaroGesture *gesture)
{
  static const ChiaroGrip grip = { NULL,
                                   "crosshair",
                                   .draw = draw_trail,
                                   .press = extend_trail,
                                   .drag = extend_trail,
                                   .release = finish_trail };

  return &grip;
}

const ChiaroTool chiaro_pencil_tool = {
  pick_pencil,
  N_ ("Drag to draw a line. End where you began for a closed shape."),
  N_ ("Pencil"),
  "p",
  .icon = "gimp-tool-pencil",
  .needs_no_draft = TRUE,
  .draw = draw_selected,
};

/* The ellipse and the rectangle. `place` is where the drag began. */

static ChiaroSketch *
make_figure (const ChiaroGesture *gesture)
{
  ChiaroPoint from = gesture->place, to = gesture->point, size;
  ChiaroBox   box;

  chiaro_gesture_snap (gesture, &to, FALSE);
  size = chiaro_point_sub (to, from);
  if (gesture->input.has_control)
    size = (ChiaroPoint) { copysign (MAX (fabs (size.x), fabs (size.y)), size.x),
                           copysign (MAX (fabs (size.x), fabs (size.y)), size.y) };
  box = chiaro_box_around (chiaro_point_step (from, size, -gesture->input.has_shift),
                           gesture->input.has_control ? chiaro_point_step (from, size, 1) : to, 0);

  if (! gesture->has_moved || size.x == 0 || size.y == 0)
    return chiaro_sketch_new ();

  return gesture->document->tool == CHIARO_TOOL_ELLIPSE ? chiaro_sketch_new_ellipse (box)
                                                        : chiaro_sketch_new_rectangle (box);
}

static void
draw_figure (const ChiaroGesture *gesture, ChiaroPen *pen)
{
  g_autoptr (ChiaroSketch) sketch = make_figure (gesture);

  draw_aim (gesture, pen);
  chiaro_pen_add_sketch (pen, sketch);
  chiaro_pen_stroke (pen, CHIARO_INK_SELECTED);
}

static void
finish_figure (ChiaroGesture *gesture)
{
  g_autoptr (ChiaroSketch) sketch = make_figure (gesture);

  add_sketch (gesture->document, sketch);
}

static const ChiaroGrip *
pick_figure (ChiaroGesture *gesture)
{
  static const ChiaroGrip grip = { NULL, "crosshair", TRUE, .draw = draw_figure,
                                   .release = finish_figure };

  aim (gesture);
  return &grip;
}

const ChiaroTool chiaro_ellipse_tool = {
  pick_figure,
  N_ ("Drag to draw an ellipse: with Ctrl a circle, and with Shift from its middle."),
  N_ ("Ellipse"),
  "e",
  .icon = "gimp-tool-ellipse-select",
  .needs_no_draft = TRUE,
  .draw = draw_selected,
};

const ChiaroTool chiaro_rectangle_tool = {
  pick_figure,
  N_ ("Drag to draw a rectangle: with Ctrl a square, and with Shift from its middle."),
  N_ ("Rectangle"),
  "r",
  .icon = "gimp-tool-rect-select",
  .needs_no_draft = TRUE,
  .draw = draw_selected,
};
