/* The Select tool: picking shapes and objects, and moving, scaling and rotating them. A drag starts
 * anew from the selection as it was at each step, so it gathers no error and may pass through zero.
 */
#include "ui/tools/commands.h"
#include "ui/tools/selection.h"

/* In the window's pixels: how far outside the box its handles lie, and above it the knob. */
#define MARGIN 7
#define KNOB   28

/* In radians: what Ctrl holds a rotation to, as in Inkscape. */
#define ANGLE_STEP (G_PI / 12)

/* Chosen: a drag shrinks a side to no less than this share. */
#define LEAST_SCALE 1e-3

/* The handles are counted in rows of three. The middle one is the knob. */
#define N_HANDLES   9
#define KNOB_HANDLE 4

/* Each coordinate is -1, 0 or 1. */
static ChiaroPoint
get_way (int handle)
{
  return (ChiaroPoint) { handle % 3 - 1, floor (handle / 3.0) - 1 };
}

static ChiaroPoint
locate (ChiaroBox box, ChiaroPoint way)
{
  ChiaroPoint center = chiaro_box_center (box);

  return (ChiaroPoint) { center.x + way.x * (box.x1 - center.x),
                         center.y + way.y * (box.y1 - center.y) };
}

static ChiaroPoint
get_handle (ChiaroBox box, int handle, double pixel)
{
  return handle == KNOB_HANDLE ? (ChiaroPoint) { chiaro_box_center (box).x, box.y0 - KNOB * pixel }
                               : locate (chiaro_box_grow (box, MARGIN * pixel), get_way (handle));
}

static ChiaroBox
get_box (const ChiaroDocument *document)
{
  return chiaro_document_is_locked (document) ? CHIARO_BOX_EMPTY
                                              : chiaro_selection_get_box (document);
}

static void
draw (ChiaroDocument *document, ChiaroPen *pen)
{
  ChiaroBox box = get_box (document);

  if (box.x1 < box.x0 || document->grabbed)
    return;

  if (document->wholes->len == 0)
    chiaro_pen_selected (pen, chiaro_tools_look (document));
  chiaro_pen_add_box (pen, chiaro_box_grow (box, MARGIN * pen->pixel));
  chiaro_pen_add_line (pen, get_handle (box, 1, pen->pixel),
                       get_handle (box, KNOB_HANDLE, pen->pixel));
  chiaro_pen_stroke (pen, CHIARO_INK_FAINT);
  for (int i = 0; i < N_HANDLES; i++)
    if (i == KNOB_HANDLE)
      chiaro_pen_dot (pen, get_handle (box, i, pen->pixel), 4, CHIARO_INK_SELECTED, NULL);
    else
      chiaro_pen_square (pen, get_handle (box, i, pen->pixel), CHIARO_INK_SELECTED);
}

/* Dragging */

static void
transform (ChiaroGesture *gesture, ChiaroMatrix matrix)
{
  ChiaroDocument               *document = gesture->document;
  g_autoptr (ChiaroArrangement) moved = NULL;

  if (! document->grabbed)
    {
      document->grabbed = chiaro_document_arrange (document, FALSE);
      if (! document->grabbed)
        return;
      chiaro_arrangement_fix_colors (document->grabbed);
    }

  moved = chiaro_arrangement_copy (document->grabbed);
  if (chiaro_arrangement_transform (moved, matrix))
    chiaro_document_commit (document, NULL, g_steal_pointer (&moved));
}

static double
measure_scale (double from, double by)
{
  double scale = from == 0 ? 1 : (from + by) / from;

  return copysign (MAX (fabs (scale), LEAST_SCALE), scale);
}

/* For these two, `place` is the box's middle, and `moved` reaches from there to the handle's side.
 */
static void
drag_scale (ChiaroGesture *gesture)
{
  double      reach = gesture->input.has_shift ? 1 : 2;
  ChiaroPoint by = chiaro_point_sub (gesture->point, gesture->start);
  ChiaroPoint scale = { measure_scale (reach * gesture->moved.x, by.x),
                        measure_scale (reach * gesture->moved.y, by.y) };

  if (gesture->input.has_control)
    scale.x = scale.y = fabs (scale.x - 1) > fabs (scale.y - 1) ? scale.x : scale.y;
  transform (gesture,
             chiaro_matrix_about ((ChiaroMatrix) { .xx = scale.x, .yy = scale.y },
                                  chiaro_point_step (gesture->place, gesture->moved, 1 - reach)));
}

static void
drag_turn (ChiaroGesture *gesture)
{
  double angle = chiaro_turn_between (chiaro_point_sub (gesture->start, gesture->place),
                                      chiaro_point_sub (gesture->point, gesture->place));

  if (gesture->input.has_control)
    angle = ANGLE_STEP * round (angle / ANGLE_STEP);
  transform (gesture, chiaro_matrix_about (chiaro_matrix_rotation (angle), gesture->place));
}

/* `place` is the selected node nearest to the press, which snaps. */
static void
drag_move (ChiaroGesture *gesture)
{
  ChiaroPoint to = chiaro_point_step (gesture->place, chiaro_gesture_get_shift (gesture), 1);

  gesture->is_snapped = gesture->document->wholes->len == 0 && gesture->document->grabbed &&
                        ! gesture->input.has_control && chiaro_gesture_snap (gesture, &to, TRUE);
  gesture->moved = chiaro_point_sub (to, gesture->place);
  transform (gesture, chiaro_matrix_translation (gesture->moved));
}

/* Picking. `handle` is the object under the pointer, and `part` whether it was selected. */

/* A group is picked as a whole, unless the chosen object is in it. */
static int
find_pickable (const ChiaroDocument *document, int number)
{
  const ChiaroScene  *scene = chiaro_tools_get_scene (document);
  const ChiaroObject *object = chiaro_scene_get_object (scene, number);
  const ChiaroObject *entered =
      chiaro_object_get_group (chiaro_scene_get_object (scene, document->chosen));

  while (! chiaro_object_is_within (entered, chiaro_object_get_group (object)))
    object = chiaro_object_get_group (object);

  return chiaro_scene_get_number (scene, object);
}

static int
find_among (const GArray *numbers, int number)
{
  for (guint i = 0; i < numbers->len; i++)
    if (g_array_index (numbers, int, i) == number)
      return (int) i;

  return -1;
}

/* Adds one as a whole, or takes it out. */
static void
toggle_object (ChiaroDocument *document, int number, gboolean keeps_others)
{
  g_autoptr (GArray) numbers = g_array_copy (document->wholes);

  if (numbers->len == 0 && chiaro_tools_query (document, "delete"))
    g_array_append_val (numbers, document->chosen);
  if (! keeps_others)
    g_array_set_size (numbers, 0);

  if (find_among (numbers, number) >= 0)
    g_array_remove_index (numbers, find_among (numbers, number));
  else
    g_array_append_val (numbers, number);
  if (numbers->len == 0)
    chiaro_selection_clear (document);
  chiaro_document_select (document, numbers);
}

/* With `spares`, strokes that are selected stay so with the others, since a drag may follow. */
static void
click_strokes (ChiaroGesture *gesture, gboolean spares)
{
  const ChiaroObject *draft = chiaro_document_get_draft (gesture->document);
  int                 stroke =
      chiaro_object_find_stroke (draft, gesture->start, CHIARO_LINE_REACH * gesture->pixel);
  g_autoptr (GArray)        compound = chiaro_object_find_compound (draft, stroke);
  g_autofree ChiaroHandles *handles = chiaro_tools_list_handles (gesture->document);
  ChiaroMarks               marks = CHIARO_MARK_BOTH;
  double                    least = INFINITY;

  gesture->part = FALSE;
  CHIARO_FOR_HANDLES (anchor, handles)
    gesture->part |= anchor->stroke == stroke && anchor->marks;
  if (! gesture->part || ! spares)
    marks = chiaro_handles_begin_click (handles, gesture, gesture->part);

  CHIARO_FOR_HANDLES (anchor, handles)
    if (g_array_index (compound, gboolean, anchor->stroke))
      {
        anchor->marks = marks;
        if (chiaro_point_distance (anchor->point, gesture->start) < least)
          gesture->place = anchor->point;
        least = MIN (least, chiaro_point_distance (anchor->point, gesture->start));
      }
  chiaro_selection_set (gesture->document, handles);
}

static gboolean
is_group (const ChiaroDocument *document, int number)
{
  return chiaro_object_is_group (
      chiaro_scene_get_object (chiaro_tools_get_scene (document), number));
}

static void
press_object (ChiaroGesture *gesture)
{
  ChiaroDocument *document = gesture->document;
  int             number = find_pickable (document, gesture->handle);

  gesture->place = gesture->start;
  gesture->part = find_among (document->wholes, number) >= 0;
  if (gesture->part)
    return;

  if (is_group (document, number) ||
      (gesture->extends && (number != document->chosen || document->wholes->len > 0)))
    {
      toggle_object (document, number, gesture->extends);
      return;
    }

  if (number != document->chosen)
    {
      chiaro_document_choose (document, number);
      chiaro_selection_clear (document);
    }
  click_strokes (gesture, TRUE);
}

static void
release_object (ChiaroGesture *gesture)
{
  ChiaroDocument *document = gesture->document;

  if (gesture->has_moved || ! gesture->part)
    return;

  if (document->wholes->len > 0)
    toggle_object (document, find_pickable (document, gesture->handle), gesture->extends);
  else
    click_strokes (gesture, FALSE);
}

/* Into a group, or from a shape to its nodes. */
static void
enter (ChiaroGesture *gesture)
{
  ChiaroDocument *document = gesture->document;
  gboolean        was_chosen = gesture->handle == document->chosen;

  chiaro_document_choose (document, gesture->handle);
  chiaro_selection_clear (document);
  if (was_chosen)
    chiaro_tools_choose (document, CHIARO_TOOL_NODES);
  else
    click_strokes (gesture, TRUE);
}

static void
draw_object (const ChiaroGesture *gesture, ChiaroPen *pen)
{
  if (! gesture->document->is_held)
    chiaro_pen_object (pen, gesture->document, gesture->handle);
  if (gesture->is_snapped)
    chiaro_pen_ring (pen, chiaro_point_step (gesture->place, gesture->moved, 1), CHIARO_INK_SHARED);
}

/* Those that a click could pick, and that lie wholly in `box`. */
static GArray *
list_objects_in (const ChiaroDocument *document, ChiaroBox box)
{
  const ChiaroScene *scene = chiaro_tools_get_scene (document);
  GArray            *numbers = g_array_new (FALSE, FALSE, sizeof (int));

  for (int i = chiaro_scene_count_objects (scene); i-- > 0;)
    {
      const ChiaroObject *object = chiaro_scene_get_object (scene, i);
      ChiaroBox           own = chiaro_scene_bound_objects (scene, &(GArray) { (char *) &i, 1 });

      if (own.x0 <= own.x1 && chiaro_box_holds (box, own) && chiaro_object_is_visible (object) &&
          ! chiaro_object_is_locked (object) && find_pickable (document, i) == i &&
          ! (i != document->chosen &&
             chiaro_object_is_within (chiaro_scene_get_object (scene, document->chosen), object)))
        g_array_append_val (numbers, i);
    }

  return numbers;
}

/* Other objects are selected as a whole; of the chosen one alone, the strokes. */
static void
select_in (ChiaroDocument *document, ChiaroBox box, gboolean extends)
{
  g_autoptr (GArray)        numbers = list_objects_in (document, box);
  g_autofree ChiaroHandles *handles = NULL;

  if (numbers->len > 1 ||
      (numbers->len == 1 && (g_array_index (numbers, int, 0) != document->chosen ||
                             is_group (document, document->chosen))))
    {
      for (guint i = 0; extends && i < document->wholes->len; i++)
        if (find_among (numbers, g_array_index (document->wholes, int, i)) < 0)
          g_array_append_val (numbers, g_array_index (document->wholes, int, i));
      chiaro_document_select (document, numbers);
      return;
    }

  handles = chiaro_tools_list_handles (document);
  for (int i = 0, first = 0; i < handles->n; i++)
    {
      gboolean is_inside = ! chiaro_document_is_locked (document);

      if (i + 1 < handles->n && handles->at[i + 1].stroke == handles->at[i].stroke)
        continue;

      for (int k = first; k <= i; k++)
        is_inside &= chiaro_box_contains (box, handles->at[k].point);
      for (; first <= i; first++)
        if (is_inside || ! extends)
          handles->at[first].marks = is_inside ? CHIARO_MARK_BOTH : CHIARO_MARK_NONE;
    }
  chiaro_selection_set (document, handles);
}

static void
release_band (ChiaroGesture *gesture)
{
  if (gesture->has_moved)
    select_in (gesture->document, chiaro_box_around (gesture->start, gesture->point, 0),
               gesture->extends);
  else if (! gesture->extends)
    chiaro_selection_clear (gesture->document);
}

static void
select_all (ChiaroDocument *document, int unused)
{
  if (chiaro_tools_get_scene (document))
    select_in (document, (ChiaroBox) { -INFINITY, -INFINITY, INFINITY, INFINITY }, FALSE);
}

static const ChiaroGrip *
pick (ChiaroGesture *gesture)
{
  static const ChiaroGrip scale = {
    N_ ("Drag to scale: with Ctrl in proportion, and with Shift about the middle."), "move",
    .drag = drag_scale
  };
  static const ChiaroGrip turn = { N_ ("Drag to rotate, with Ctrl in steps of 15°."), "grab",
                                   .drag = drag_turn };
  static const ChiaroGrip object = { N_ ("Click to select this, with Shift to add it. Drag to move "
                                         "it, or double-click for its nodes."),
                                     "pointer",
                                     TRUE,
                                     .draw = draw_object,
                                     .press = press_object,
                                     .drag = drag_move,
                                     .release = release_object,
                                     .double_click = enter };
  static const ChiaroGrip band = { .draw = chiaro_band_draw, .release = release_band };
  ChiaroBox               box = get_box (gesture->document);

  for (int i = 0; i < N_HANDLES && box.x0 <= box.x1; i++)
    if (chiaro_point_distance (get_handle (box, i, gesture->pixel), gesture->point) <=
        (MARGIN - 1) * gesture->pixel)
      {
        gesture->place = chiaro_box_center (box);
        gesture->moved = chiaro_point_sub (locate (box, get_way (i)), gesture->place);
        return i == KNOB_HANDLE ? &turn : &scale;
      }

  gesture->handle =
      chiaro_scene_find_object (chiaro_tools_get_scene (gesture->document), gesture->point,
                                CHIARO_LINE_REACH * gesture->pixel, gesture->document->chosen);
  return gesture->handle >= 0 ? &object : &band;
}

const ChiaroTool chiaro_selector_tool = {
  pick,
  N_ ("Click a shape to select it, or drag a box round several."),
  N_ ("Select"),
  "s",
  .icon = "gimp-cursor",
  .needs_no_draft = TRUE,
  .draw = draw,
  .commands = (const ChiaroCommand[]) { { "<Primary>a", .run = select_all },
                                        { "bracketleft", chiaro_commands_rotate, .amount = -15 },
                                        { "bracketright", chiaro_commands_rotate, .amount = 15 },
                                        { 0 } },
};
