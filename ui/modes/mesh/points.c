#include "ui/modes/mesh/points.h"

#include "ui/tools/selection.h"
#include "ui/tools/shaping.h"
#include "ui/tools/sides.h"

/* In the window's pixels: the least radius of a ring, and how far from its anchor a side's color is
 * shown. */
#define LEAST_RING 20
#define SIDE_SHIFT 13
#define SIDE_SIZE  5

/* Chosen: with more points selected, their rings would hide the picture. */
#define MAX_RINGS 16

static double
get_radius (const ChiaroHandle *handle, double pixel)
{
  return MAX (handle->spread, LEAST_RING * pixel);
}

static ChiaroPoint
locate_side (const ChiaroHandle *handle, int side, double pixel)
{
  return chiaro_point_step (handle->point, handle->right,
                            (side ? SIDE_SHIFT : -SIDE_SHIFT) * pixel);
}

static void
draw_ring (ChiaroPen *pen, const ChiaroHandle *handle, ChiaroInk ink)
{
  g_autoptr (ChiaroSketch) ring = chiaro_sketch_new_ellipse (
      chiaro_box_around (handle->point, handle->point, get_radius (handle, pen->pixel)));

  chiaro_pen_add_sketch (pen, ring);
  chiaro_pen_stroke (pen, ink);
}

void
chiaro_points_draw (ChiaroDocument *document, ChiaroPen *pen)
{
  g_autofree ChiaroHandles *handles = chiaro_edit_list_handles (chiaro_tools_look (document), TRUE);
  double radius = chiaro_pen_choose_radius (pen, handles, CHIARO_CROWD, CHIARO_MOB);
  int    n_rings = 0;

  for (int i = 0; i < handles->n && radius > 0; i++)
    if (handles->at[i].next >= 0 && chiaro_segment_get_marks (handles, i) != CHIARO_MARK_BOTH)
      chiaro_pen_add_side (pen, handles, i, chiaro_segment_get_marks (handles, i));
  chiaro_pen_stroke (pen, CHIARO_INK_SELECTED);

  CHIARO_FOR_HANDLES (handle, handles)
    {
      if (handle->has_ring && handle->marks && n_rings++ < MAX_RINGS)
        draw_ring (pen, handle, CHIARO_INK_FAINT);
      for (int side = 0; side < 2 && handle->has_sides && ! handle->is_idle && radius > 0; side++)
        chiaro_pen_dot (pen, locate_side (handle, side, pen->pixel), MIN (SIDE_SIZE, radius),
                        handle->marks >> side & 1 ? CHIARO_INK_SELECTED : CHIARO_INK_PLAIN,
                        &handle->side_colors[side]);
    }
}

static void
draw_held_ring (const ChiaroGesture *gesture, ChiaroPen *pen)
{
  g_autofree ChiaroHandles *handles = chiaro_tools_list_handles (gesture->document);

  draw_ring (pen, &handles->at[gesture->handle], CHIARO_INK_HOVER);
}

/* `place` is the ring's center. */
static void
drag_ring (ChiaroGesture *gesture)
{
  double spread = MAX (chiaro_point_distance (gesture->point, gesture->place), CHIARO_LEAST_WIDTH);

  chiaro_edit_set_value (chiaro_tools_edit (gesture->document, "spread"), "spread", &spread);
}

static void
draw_side (const ChiaroGesture *gesture, ChiaroPen *pen)
{
  chiaro_pen_ring (pen, gesture->place, CHIARO_INK_HOVER);
}

/* `part` is the side's ChiaroMarks. */
static void
press_side (ChiaroGesture *gesture)
{
  g_autofree ChiaroHandles *handles = chiaro_tools_list_handles (gesture->document);
  ChiaroMarks              *marks = &handles->at[gesture->handle].marks;
  ChiaroMarks               own =
      gesture->part & chiaro_handles_begin_click (handles, gesture, (*marks & gesture->part) != 0);

  *marks = (*marks & ~gesture->part) | own;
  chiaro_selection_set (gesture->document, handles);
}

const ChiaroGrip *
chiaro_points_pick_handle (ChiaroGesture *gesture)
{
  static const ChiaroGrip ring = { N_ ("Drag the ring to set how far the color spreads."), "move",
                                   .draw = draw_held_ring, .drag = drag_ring };
  static const ChiaroGrip side = {
    N_ ("Click to color this side of the node, with Shift to add it."), "pointer",
    .draw = draw_side, .press = press_side
  };
  g_autofree ChiaroHandles *handles = chiaro_tools_list_handles (gesture->document);
  double                    pixel = gesture->pixel;

  CHIARO_FOR_HANDLES (handle, handles)
    {
      gesture->handle = (int) (handle - handles->at);
      for (int k = 0; k < 2 && handle->has_sides; k++)
        {
          gesture->place = locate_side (handle, k, pixel);
          gesture->part = 1 << k;
          if ((handle->marks || gesture->document->hovered == handle->stroke + 1) &&
              chiaro_point_distance (gesture->place, gesture->point) <= (SIDE_SIZE + 1) * pixel)
            return &side;
        }

      gesture->place = handle->point;
      if (handle->has_ring && handle->marks &&
          fabs (chiaro_point_distance (handle->point, gesture->point) -
                get_radius (handle, pixel)) <= CHIARO_LINE_REACH * pixel &&
          chiaro_object_pick (chiaro_document_get_draft (gesture->document), gesture->point,
                              CHIARO_POINT_REACH * pixel, FALSE)
                  .anchor < 0)
        return &ring;
    }

  return NULL;
}

const ChiaroGrip *
chiaro_points_pick_side (ChiaroGesture *gesture)
{
  g_autofree ChiaroHandles *handles = NULL;

  if (! chiaro_gesture_find_segment (gesture, CHIARO_SIDE_REACH))
    return NULL;

  handles = chiaro_tools_list_handles (gesture->document);
  return handles->at[gesture->handle].has_sides ? &chiaro_side_grip : NULL;
}

static void
drop_point (ChiaroGesture *gesture)
{
  gesture->place = gesture->point;
  chiaro_tools_run (gesture->document, "drop-point", (ChiaroPoint[2]) { gesture->point });
  chiaro_document_keep_outlines (gesture->document);
  g_array_set_size (gesture->document->wholes, 0);
}

const ChiaroGrip *
chiaro_points_pick (ChiaroGesture *gesture)
{
  static const ChiaroGrip drop = {
    N_ ("Click to drop a point of color, and then choose its color."), "crosshair",
    .press = drop_point, .drag = chiaro_node_drag
  };
  const ChiaroGrip *grip = chiaro_points_pick_handle (gesture);

  if (grip)
    return grip;
  if (chiaro_gesture_find_anchor (gesture))
    return &chiaro_node_grip;

  return chiaro_edit_query (chiaro_tools_look (gesture->document), "drop-point",
                            (ChiaroPoint[2]) { gesture->point })
             ? &drop
             : NULL;
}
