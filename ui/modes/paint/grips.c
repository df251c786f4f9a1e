#include "ui/modes/paint/grips.h"

#include "modes/paint/fit.h"
#include "ui/tools/selection.h"

/* In the window's pixels. A center is a ring, so that a focus can lie in it. */
#define RING_REACH 14

#define MARK(geometry, i) g_array_index ((geometry)->marks, gboolean, i)

ChiaroPaintGeometryView
chiaro_paint_geometry_view_get (const ChiaroDocument *document)
{
  const ChiaroObject     *work = chiaro_document_get_draft (document);
  const ChiaroObject     *shown = document->object && ! document->idle ? document->object : work;
  ChiaroPaintGeometryView view = { chiaro_object_complete_geometry (shown), NULL };

  view.handles = chiaro_paint_geometry_list_handles (
      view.geometry, chiaro_object_get_paint_texture (shown) != NULL);
  g_array_set_size (view.geometry->marks, 0);
  if (chiaro_object_get_geometry (work)->marks->len == view.handles->len)
    g_array_append_vals (view.geometry->marks, chiaro_object_get_geometry (work)->marks->data,
                         view.handles->len);
  g_array_set_size (view.geometry->marks, view.handles->len);

  if (view.geometry->kind == CHIARO_PAINT_PATHS)
    CHIARO_FOR_ANCHORS (at, work)
      MARK (view.geometry, at.number) = at.node->marks != 0;

  return view;
}

void
chiaro_paint_geometry_view_clear (ChiaroPaintGeometryView *view)
{
  chiaro_paint_geometry_free (view->geometry);
  g_array_unref (view->handles);
}

ChiaroObject *
chiaro_paint_geometry_edit (ChiaroDocument *document, const char *kind)
{
  ChiaroPaintGeometryView view;
  ChiaroObject           *work;

  chiaro_document_require_object (document);
  view = chiaro_paint_geometry_view_get (document);
  work = chiaro_document_edit (document, kind);
  chiaro_object_take_complete_geometry (work, g_steal_pointer (&view.geometry));
  chiaro_paint_geometry_view_clear (&view);

  return work;
}

/* Selecting */

static void
keep_marks (ChiaroDocument *document, const ChiaroPaintGeometryView *view)
{
  GArray *marks = chiaro_object_get_geometry (chiaro_document_get_draft (document))->marks;

  g_array_set_size (marks, 0);
  g_array_append_vals (marks, view->geometry->marks->data, view->geometry->marks->len);
}

static int
count_marks (const ChiaroPaintGeometryView *view)
{
  int n = 0;

  for (guint i = 0; i < view->handles->len; i++)
    n += MARK (view->geometry, i);

  return n;
}

static gboolean
can_select (const ChiaroHandle *handle)
{
  return handle->role != CHIARO_HANDLE_HIDDEN && handle->role != CHIARO_HANDLE_CONTROL;
}

static gboolean
is_same_node (const ChiaroHandle *a, const ChiaroHandle *b)
{
  return a == b || (a->tint >= 0 && b->tint >= 0 &&
                    chiaro_point_distance (a->point, b->point) <= CHIARO_SAME_PLACE);
}

static void
mark_node (ChiaroPaintGeometryView *view, int handle, gboolean mark)
{
  for (guint i = 0; i < view->handles->len; i++)
    if (is_same_node (&CHIARO_HANDLE (view->handles, i), &CHIARO_HANDLE (view->handles, handle)))
      MARK (view->geometry, i) = mark;
}

static void
mark_all (ChiaroPaintGeometryView *view, gboolean mark)
{
  for (guint i = 0; i < view->handles->len; i++)
    MARK (view->geometry, i) = mark && can_select (&CHIARO_HANDLE (view->handles, i));
}

void
chiaro_paint_geometry_select_all (ChiaroDocument *document, gboolean selects)
{
  g_auto (ChiaroPaintGeometryView) view = chiaro_paint_geometry_view_get (document);

  mark_all (&view, selects);
  keep_marks (document, &view);
  chiaro_document_show (document);
}

/* Anchors that were selected under another kind are not shown, and must not be moved. */
static gboolean
has_selection (ChiaroDocument *document)
{
  g_auto (ChiaroPaintGeometryView) view = chiaro_paint_geometry_view_get (document);

  if (view.geometry->kind == CHIARO_PAINT_PATHS)
    return FALSE;

  chiaro_marks_set_all (chiaro_document_get_draft (document), CHIARO_MARK_NONE);
  return count_marks (&view) > 0;
}

gboolean
chiaro_paint_geometry_deselect (ChiaroDocument *document)
{
  if (! has_selection (document))
    return FALSE;

  chiaro_paint_geometry_select_all (document, FALSE);
  return TRUE;
}

gboolean
chiaro_paint_geometry_nudge (ChiaroDocument *document, ChiaroPoint by)
{
  ChiaroPaintGeometry *geometry =
      has_selection (document)
          ? chiaro_object_get_geometry (chiaro_paint_geometry_edit (document, "move"))
          : NULL;

  if (geometry)
    chiaro_paint_geometry_move_handles (geometry, geometry->marks, by);
  return geometry != NULL;
}

/* A node stands in the order at its first vertex. */
static gboolean
leads_node (const GArray *handles, int handle)
{
  for (int i = 0; i < handle; i++)
    if (is_same_node (&CHIARO_HANDLE (handles, i), &CHIARO_HANDLE (handles, handle)))
      return FALSE;

  return TRUE;
}

void
chiaro_paint_geometry_select_next (ChiaroDocument *document, int direction, gboolean extends)
{
  g_auto (ChiaroPaintGeometryView) view = chiaro_paint_geometry_view_get (document);
  int n = (int) view.handles->len, from = direction > 0 ? -1 : 0, next = -1;

  for (int i = n - 1; i >= 0; i--)
    from = MARK (view.geometry, i) ? i : from;

  for (int step = 1; step <= n && next < 0; step++)
    {
      int i = (from + step * direction + n) % n;

      if (! MARK (view.geometry, i) && can_select (&CHIARO_HANDLE (view.handles, i)) &&
          leads_node (view.handles, i))
        next = i;
    }

  if (! extends)
    mark_all (&view, FALSE);
  if (next >= 0)
    mark_node (&view, next, TRUE);
  keep_marks (document, &view);
  chiaro_document_show (document);
}

void
chiaro_paint_geometry_select_control (ChiaroDocument *document, int unused)
{
  g_auto (ChiaroPaintGeometryView) view = chiaro_paint_geometry_view_get (document);
  int                              n = (int) view.handles->len, from = 0, node, next;

  while (from < n && ! MARK (view.geometry, from))
    from++;
  if (from == n || ! chiaro_paint_has_grid (view.geometry->kind))
    return;

  node = next = can_select (&CHIARO_HANDLE (view.handles, from))
                    ? from
                    : CHIARO_HANDLE (view.handles, from).parent;
  for (int i = n - 1; i > (from == node ? -1 : from); i--)
    if (CHIARO_HANDLE (view.handles, i).role == CHIARO_HANDLE_CONTROL &&
        CHIARO_HANDLE (view.handles, i).parent == node)
      next = i;

  mark_all (&view, FALSE);
  mark_node (&view, next, TRUE);
  keep_marks (document, &view);
  chiaro_document_show (document);
}

/* Grips */

static void
draw_hover (const ChiaroGesture *gesture, ChiaroPen *pen)
{
  if (! gesture->has_moved)
    chiaro_pen_ring (pen, gesture->place, CHIARO_INK_HOVER);
}

/* A node that was selected stays so with the others, since a drag may follow. */
static void
press_node (ChiaroGesture *gesture)
{
  g_auto (ChiaroPaintGeometryView) view = chiaro_paint_geometry_view_get (gesture->document);

  gesture->part = MARK (view.geometry, gesture->anchor);
  if (! gesture->part && ! gesture->extends)
    mark_all (&view, FALSE);
  mark_node (&view, gesture->anchor, TRUE);
  keep_marks (gesture->document, &view);
}

static void
drag_node (ChiaroGesture *gesture)
{
  chiaro_paint_geometry_nudge (gesture->document, chiaro_point_sub (gesture->point, gesture->last));
}

static void
release_node (ChiaroGesture *gesture)
{
  g_auto (ChiaroPaintGeometryView) view = chiaro_paint_geometry_view_get (gesture->document);

  if (gesture->has_moved || ! gesture->part)
    return;

  if (! gesture->extends)
    mark_all (&view, FALSE);
  mark_node (&view, gesture->anchor, ! gesture->extends);
  keep_marks (gesture->document, &view);
}

static void
drag_control (ChiaroGesture *gesture)
{
  ChiaroPaintGeometry *geometry =
      chiaro_object_get_geometry (chiaro_paint_geometry_edit (gesture->document, NULL));
  g_autoptr (GArray) handles = chiaro_paint_geometry_list_handles (geometry, FALSE);
  g_autoptr (GArray) chosen = g_array_new (FALSE, TRUE, sizeof (gboolean));

  /* Grids that share a side each have its controls. */
  g_array_set_size (chosen, handles->len);
  for (guint i = 0; i < handles->len; i++)
    g_array_index (chosen, gboolean, i) =
        (int) i == gesture->anchor ||
        ((int) i / chiaro_paint_geometry_count_points (geometry) !=
             gesture->anchor / chiaro_paint_geometry_count_points (geometry) &&
         CHIARO_HANDLE (handles, i).role == CHIARO_HANDLE_CONTROL &&
         chiaro_point_distance (CHIARO_HANDLE (handles, i).point,
                                CHIARO_HANDLE (handles, gesture->anchor).point) <=
             CHIARO_SAME_PLACE);
  chiaro_paint_geometry_move_handles (geometry, chosen,
                                      chiaro_point_sub (gesture->point, gesture->last));
}

static void
drag_line (ChiaroGesture *gesture)
{
  if (! chiaro_point_equal (gesture->start, gesture->point))
    chiaro_paint_geometry_lay (
        chiaro_object_get_geometry (chiaro_paint_geometry_edit (gesture->document, NULL)),
        gesture->start, gesture->point);
}

static void
press_nothing (ChiaroGesture *gesture)
{
  if (! gesture->extends)
    chiaro_paint_geometry_deselect (gesture->document);
}

static void
release_band (ChiaroGesture *gesture)
{
  g_auto (ChiaroPaintGeometryView) view = chiaro_paint_geometry_view_get (gesture->document);
  ChiaroBox                        box = chiaro_box_around (gesture->start, gesture->point, 0);

  for (guint i = 0; i < view.handles->len && gesture->has_moved; i++)
    MARK (view.geometry, i) |=
        can_select (&CHIARO_HANDLE (view.handles, i)) &&
        chiaro_box_distance_squared (box, CHIARO_HANDLE (view.handles, i).point) == 0;
  keep_marks (gesture->document, &view);
}

/* The nearest within reach, or -1. A ring yields to what lies in it. */
static int
find_handle (const ChiaroPaintGeometryView *view, const ChiaroGesture *gesture)
{
  double least = INFINITY;
  int    best = -1;

  for (int i = 0; i < (int) view->handles->len; i++)
    {
      const ChiaroHandle *handle = &CHIARO_HANDLE (view->handles, i);
      double distance = chiaro_point_distance (handle->point, gesture->point) / gesture->pixel;

      if (handle->role == CHIARO_HANDLE_CENTER)
        distance = distance <= RING_REACH ? CHIARO_POINT_REACH - 2 : INFINITY;
      if (distance <= CHIARO_POINT_REACH && distance < least &&
          (can_select (handle) ||
           (handle->role == CHIARO_HANDLE_CONTROL && MARK (view->geometry, handle->parent))))
        {
          least = distance;
          best = i;
        }
    }

  return best;
}

const ChiaroGrip *
chiaro_paint_geometry_pick (ChiaroGesture *gesture)
{
#define NODE(hint) { hint, "move", FALSE, draw_hover, press_node, drag_node, release_node, NULL }

  static const ChiaroGrip vertex =
      NODE (N_ ("Click to select this node, with Shift to add it. Drag to move it."));
  static const ChiaroGrip by_role[] = {
    [CHIARO_HANDLE_POINT] = NODE (N_ ("Drag to move this point.")),
    [CHIARO_HANDLE_CENTER] = NODE (N_ ("Drag the ring to move the circle.")),
    [CHIARO_HANDLE_SIZE] = NODE (N_ ("Drag to change the radius.")),
    [CHIARO_HANDLE_CONTROL] = { N_ ("Drag to bend the mesh."), "move", .draw = draw_hover,
                                .drag = drag_control },
  };
  static const ChiaroGrip line = {
    N_ ("Drag from where the gradient is to start to where it ends."), "crosshair",
    .press = press_nothing, .drag = drag_line
  };
  static const ChiaroGrip          band = { .draw = chiaro_band_draw,
                                            .press = press_nothing,
                                            .release = release_band };
  g_auto (ChiaroPaintGeometryView) view = chiaro_paint_geometry_view_get (gesture->document);
  const ChiaroHandle              *handle;

  gesture->anchor = find_handle (&view, gesture);
  if (gesture->anchor < 0)
    return chiaro_paint_is_gradient (view.geometry->kind) ? &line : &band;

  handle = &CHIARO_HANDLE (view.handles, gesture->anchor);
  gesture->place = handle->point;
  return handle->tint >= 0 ? &vertex : &by_role[handle->role];
}
