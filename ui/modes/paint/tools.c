/* The paint mode on the canvas: its overlay, and coloring its vertices. */
#include "ui/modes/paint/tools.h"

#include "modes/paint/fit.h"
#include "modes/paint/tints.h"
#include "ui/modes.h"
#include "ui/modes/paint/grips.h"
#include "ui/tools/selection.h"
#include "ui/tools/shaping.h"

/* In the window's pixels. */
#define NODE_RADIUS 5

/* With more nodes in sight, they would hide the picture, and be slow to draw. */
#define MANY_NODES     300
#define TOO_MANY_NODES 5000

/* How far a quarter circle's handles reach, in radii. */
#define KAPPA 0.5523

#define POINT(view, i) (CHIARO_HANDLE ((view)->handles, i).point)

static gboolean
edits_anchors (const ChiaroDocument *document)
{
  return chiaro_document_get_draft (document)->settings.paint.kind == CHIARO_PAINT_PATHS;
}

static void
add_circle (ChiaroPen *pen, const ChiaroPaintGeometry *geometry, int circle)
{
  ChiaroPoint way = { geometry->radii[circle], 0 };

  for (int quarter = 0; quarter < 4; quarter++, way = chiaro_point_turn (way))
    {
      ChiaroPoint  next = chiaro_point_turn (way);
      ChiaroPoint  from = chiaro_point_step (CHIARO_PAINT_POINT (geometry, circle), way, 1);
      ChiaroPoint  to = chiaro_point_step (CHIARO_PAINT_POINT (geometry, circle), next, 1);
      ChiaroBezier arc = { { from, chiaro_point_step (from, next, KAPPA),
                             chiaro_point_step (to, way, KAPPA), to } };

      for (int k = 0; k < 4; k++)
        arc.p[k] = chiaro_point_transform (arc.p[k], &geometry->transform);
      chiaro_pen_add_bezier (pen, arc);
    }
}

/* Lattices, grids and samples. `steps` is the number of handles to a side of a cell. */
static void
add_rows (ChiaroPen *pen, const ChiaroPaintGeometryView *view, int steps)
{
  int width = steps * view->geometry->columns + 1, height = steps * view->geometry->rows + 1;

  for (int i = 0; i < (int) view->handles->len; i++)
    {
      int x = i % width, y = i / width % height;

      for (int down = 0; down < 2 && x % steps == 0 && y % steps == 0; down++)
        {
          int stride = down ? width : 1;

          if (down ? y + 1 == height : x + 1 == width)
            continue;
          if (steps == 1)
            chiaro_pen_add_line (pen, POINT (view, i), POINT (view, i + stride));
          else
            chiaro_pen_add_bezier (
                pen,
                (ChiaroBezier) { { POINT (view, i), POINT (view, i + stride),
                                   POINT (view, i + 2 * stride), POINT (view, i + 3 * stride) } });
        }
    }
}

static void
add_lines (ChiaroPen *pen, const ChiaroPaintGeometryView *view, const ChiaroObject *work)
{
  ChiaroPaintKind kind = view->geometry->kind;

  if (chiaro_paint_is_gradient (kind))
    {
      chiaro_pen_add_line (pen, POINT (view, 0), POINT (view, 1));
      for (guint i = 0; i < chiaro_paint_count_radii (kind); i++)
        add_circle (pen, view->geometry, (int) i);
    }
  else if (kind == CHIARO_PAINT_TRIANGLES)
    {
      for (guint i = 0; i < view->handles->len; i++)
        chiaro_pen_add_line (pen, POINT (view, i), POINT (view, i - i % 3 + (i + 1) % 3));
    }
  else if (kind == CHIARO_PAINT_TEXTURE && CHIARO_HANDLE (view->handles, 0).tint < 0)
    {
      int columns = view->geometry->columns, last = (int) view->handles->len - 1;
      int corners[] = { 0, columns, last, last - columns };

      for (int i = 0; i < 4; i++)
        chiaro_pen_add_line (pen, POINT (view, corners[i]), POINT (view, corners[(i + 1) % 4]));
    }
  else if (kind == CHIARO_PAINT_PATHS)
    {
      CHIARO_FOR_ANCHORS (at, work)
        if (chiaro_cursor_following (&at))
          chiaro_pen_add_bezier (pen, chiaro_cursor_segment (&at));
    }
  else
    {
      add_rows (pen, view, chiaro_paint_has_grid (kind) ? 3 : 1);
    }
}

static void
draw_handle (ChiaroPen                     *pen,
             const ChiaroPaintGeometryView *view,
             guint                          i,
             const ChiaroColor             *colors,
             double                         radius)
{
  const ChiaroHandle *handle = &CHIARO_HANDLE (view->handles, i);
  gboolean            is_marked = chiaro_paint_geometry_view_is_marked (view, i);
  ChiaroInk           ink = is_marked ? CHIARO_INK_SELECTED : CHIARO_INK_PLAIN;

  if (handle->role == CHIARO_HANDLE_CENTER)
    chiaro_pen_ring (pen, handle->point, ink);
  else if (handle->role == CHIARO_HANDLE_SIZE)
    chiaro_pen_diamond (pen, handle->point, ink);
  else if (handle->role == CHIARO_HANDLE_POINT && handle->tint < 0)
    chiaro_pen_dot (pen, handle->point, NODE_RADIUS - 1, ink, NULL);
  else if (handle->role == CHIARO_HANDLE_POINT && chiaro_box_contains (pen->seen, handle->point))
    chiaro_pen_dot (pen, handle->point, radius + 2 * is_marked, ink, &colors[handle->tint]);
}

static void
draw_controls (ChiaroPen *pen, const ChiaroPaintGeometryView *view)
{
  for (guint i = 0; i < view->handles->len; i++)
    {
      const ChiaroHandle *handle = &CHIARO_HANDLE (view->handles, i);
      gboolean            is_marked = chiaro_paint_geometry_view_is_marked (view, i);

      if (handle->role == CHIARO_HANDLE_CONTROL &&
          (is_marked || chiaro_paint_geometry_view_is_marked (view, handle->parent)))
        {
          chiaro_pen_add_line (pen, handle->point, POINT (view, handle->parent));
          chiaro_pen_stroke (pen, CHIARO_INK_FAINT);
          chiaro_pen_dot (pen, handle->point, 2.5,
                          is_marked ? CHIARO_INK_SELECTED : CHIARO_INK_PLAIN, NULL);
        }
    }
}

static void
draw (ChiaroDocument *document, ChiaroPen *pen)
{
  const ChiaroObject              *work = chiaro_document_get_draft (document);
  g_auto (ChiaroPaintGeometryView) view = chiaro_paint_geometry_view_get (document);
  ChiaroGradientSpec               spec = chiaro_object_get_gradient_spec (work);
  g_autofree ChiaroColor          *colors = chiaro_tints_get_colors (view.geometry->tints, &spec);
  int                              n_seen = 0;

  for (guint i = 0; i < view.handles->len; i++)
    n_seen += CHIARO_HANDLE (view.handles, i).tint >= 0 &&
              chiaro_box_contains (pen->seen, POINT (&view, i));
  if (n_seen > TOO_MANY_NODES)
    return;

  add_lines (pen, &view, work);
  chiaro_pen_stroke (pen, CHIARO_INK_PLAIN);
  if (view.geometry->kind == CHIARO_PAINT_PATHS)
    chiaro_handles_draw (document, pen);
  draw_controls (pen, &view);
  for (guint i = 0; i < view.handles->len; i++)
    draw_handle (pen, &view, i, colors, n_seen > MANY_NODES ? NODE_RADIUS / 2.0 : NODE_RADIUS);
}

static const ChiaroGrip *
pick (ChiaroGesture *gesture)
{
  static const ChiaroGrip edge = { N_ ("Drag to bend this edge."), "grab", .draw = chiaro_edge_draw,
                                   .drag = chiaro_edge_bend };
  const ChiaroGrip       *handle;

  if (! edits_anchors (gesture->document))
    return chiaro_paint_geometry_pick (gesture);

  handle = chiaro_handles_pick (gesture);
  if (handle)
    return handle;
  if (chiaro_gesture_find_anchor (gesture))
    return &chiaro_node_grip;

  return chiaro_gesture_find_segment (gesture, CHIARO_LINE_REACH) ? &edge : &chiaro_band_grip;
}

GArray *
chiaro_paint_list_tints (const ChiaroDocument *document)
{
  g_auto (ChiaroPaintGeometryView) view = chiaro_paint_geometry_view_get (document);
  ChiaroGradientSpec spec = chiaro_object_get_gradient_spec (chiaro_document_get_draft (document));
  g_autofree ChiaroColor *colors = NULL;
  GArray                 *tints = g_array_new (FALSE, FALSE, sizeof (ChiaroPaintTint));

  for (guint i = 0; i < view.handles->len; i++)
    {
      int             number = CHIARO_HANDLE (view.handles, i).tint;
      ChiaroPaintTint tint;

      if (number < 0 || ! chiaro_paint_geometry_view_is_marked (&view, i))
        continue;

      if (! colors)
        colors = chiaro_tints_get_colors (view.geometry->tints, &spec);
      tint = CHIARO_PAINT_TINT (view.geometry, number);
      tint.color = colors[number];
      g_array_append_val (tints, tint);
    }

  return tints;
}

static void
list_colors (ChiaroDocument *document, GArray *colors)
{
  g_autoptr (GArray) tints = chiaro_paint_list_tints (document);

  for (guint i = 0; i < tints->len; i++)
    g_array_append_val (colors, g_array_index (tints, ChiaroPaintTint, i).color);
}

/* A layer that is being sampled would overrule the change, so its colors stay and it is let go. */
static void
set_tints (ChiaroDocument *document, ChiaroPaintTint tint, ChiaroColorParts parts, const char *kind)
{
  ChiaroObject                    *work = chiaro_paint_geometry_edit (document, kind);
  g_auto (ChiaroPaintGeometryView) view = chiaro_paint_geometry_view_get (document);
  ChiaroGradientSpec               spec = chiaro_object_get_gradient_spec (work);
  g_autofree ChiaroColor          *colors = chiaro_tints_get_colors (view.geometry->tints, &spec);

  for (guint i = 0; i < view.handles->len; i++)
    {
      int              number = CHIARO_HANDLE (view.handles, i).tint;
      ChiaroPaintTint *target;

      if (number < 0 || ! chiaro_paint_geometry_view_is_marked (&view, i))
        continue;

      target = &CHIARO_PAINT_TINT (view.geometry, number);
      target->has_color = tint.has_color;
      target->color = chiaro_color_take_parts (colors[number], tint.color, parts);
      target->position = tint.has_color ? target->position : tint.position;
    }
  chiaro_object_take_complete_geometry (work, g_steal_pointer (&view.geometry));

  g_object_set (document->config,
                chiaro_mode_property (document->config, CHIARO_MODE_PAINT, "color-layer-name"), "",
                chiaro_mode_property (document->config, CHIARO_MODE_PAINT, "color-layer"), NULL,
                NULL);
}

static void
set_color (ChiaroDocument *document, ChiaroColor color, ChiaroColorParts parts)
{
  set_tints (document, (ChiaroPaintTint) { TRUE, color, 0 }, parts, chiaro_color_name_edit (parts));
}

void
chiaro_paint_set_position (ChiaroDocument *document, double position)
{
  set_tints (document, (ChiaroPaintTint) { .position = position }, CHIARO_PARTS_ALL, "position");
}

static void
select_all (ChiaroDocument *document, int marks)
{
  if (edits_anchors (document))
    chiaro_selection_set_all (document, marks);
  else
    chiaro_paint_geometry_select_all (document, marks != CHIARO_MARK_NONE);
}

static void
step (ChiaroDocument *document, int direction)
{
  if (edits_anchors (document))
    chiaro_selection_step (document, direction);
  else
    chiaro_paint_geometry_select_next (document, direction, FALSE);
}

static void
extend (ChiaroDocument *document, int direction)
{
  if (edits_anchors (document))
    chiaro_selection_extend (document, direction);
  else
    chiaro_paint_geometry_select_next (document, direction, TRUE);
}

const ChiaroTools chiaro_paint_tools = {
  .draw = draw,
  .tools =
      (const ChiaroTool[]) {
          { pick,
            N_ ("Drag handles to place the paint. Select nodes to color them; N and P step through "
                "them."),
            N_ ("Select"), "v", FALSE },
          CHIARO_DROPPER_TOOL,
          { 0 },
      },
  .commands =
      (const ChiaroCommand[]) {
          { "<Primary>a", select_all, CHIARO_MARK_BOTH, FALSE },
          { "<Primary><Shift>a", select_all, CHIARO_MARK_NONE, FALSE },
          { "n", step, 1, FALSE },
          { "p", step, -1, FALSE },
          { "<Shift>n", extend, 1, FALSE },
          { "<Shift>p", extend, -1, FALSE },
          { "c", chiaro_paint_geometry_select_control, 0, FALSE },
          { 0 },
      },
  .moves_anchors = TRUE,
  .list_colors = list_colors,
  .set_color = set_color,
  .nudge = chiaro_paint_geometry_nudge,
  .deselect = chiaro_paint_geometry_deselect,
};
