/* With the kind "paths" the handles are the anchors, and otherwise the geometry's. The selection's
 * values are two doubles for each vertex: its "position" in the gradient, and 1 if it has a color
 * of its own instead. */
#include "edit/anchors.h"
#include "modes/paint/fit.h"
#include "modes/paint/handles.h"
#include "modes/paint/split.h"

/* In px. Chosen: vertices that are this close are one node. */
#define SAME_PLACE 1e-3

/* In radii. Derived: how far a quarter circle's control points reach. */
#define KAPPA 0.5523

/* The paint as it is shown. */
typedef struct
{
  ChiaroPaintGeometry *geometry; /* complete; its marks are as many as the handles */
  GArray              *handles;
  int                  n;
} View;

#define HANDLE(view, i) CHIARO_PAINT_HANDLE ((view).handles, i)
#define POINT(view, i)  (HANDLE (view, i).point)
#define MARK(view, i)   g_array_index ((view).geometry->marks, gboolean, i)

static gboolean
edits_anchors (const ChiaroEditState *state)
{
  return chiaro_edit_get_shown (state)->settings.paint.kind == CHIARO_PAINT_PATHS;
}

static View
get_view (const ChiaroEditState *state)
{
  const ChiaroObject *shown = chiaro_edit_get_shown (state);
  const GArray       *marks = chiaro_object_get_geometry (state->draft)->marks;
  View                view = { .geometry = chiaro_object_complete_geometry (shown) };

  view.handles = chiaro_paint_geometry_list_handles (
      view.geometry, chiaro_object_get_paint_texture (shown) != NULL);
  view.n = (int) view.handles->len;
  g_array_set_size (view.geometry->marks, 0);
  if ((int) marks->len == view.n)
    g_array_append_vals (view.geometry->marks, marks->data, view.n);
  g_array_set_size (view.geometry->marks, view.n);

  if (edits_anchors (state))
    CHIARO_FOR_ANCHORS (at, state->draft)
      MARK (view, at.number) = at.node->marks != 0;

  return view;
}

static void
clear_view (View *view)
{
  chiaro_paint_geometry_free (view->geometry);
  g_array_unref (view->handles);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (View, clear_view)

/* What was automatic is then fixed in the draft. */
static void
keep_view (const ChiaroEditState *state, View *view)
{
  chiaro_object_take_complete_geometry (state->draft, g_steal_pointer (&view->geometry));
}

static ChiaroColor *
get_colors (const ChiaroEditState *state, const View *view)
{
  ChiaroGradientSpec spec = chiaro_object_get_gradient_spec (state->draft);

  return chiaro_tints_get_colors (view->geometry->tints, &spec);
}

/* Handles */

static double
get_node_reach (const ChiaroObject *object)
{
  return SAME_PLACE;
}

static ChiaroHandles *
list_handles (const ChiaroEditState *state, gboolean with_colors)
{
  g_auto (View)           view = get_view (state);
  g_autofree ChiaroColor *colors = with_colors ? get_colors (state, &view) : NULL;
  ChiaroHandles *handles = edits_anchors (state) ? chiaro_anchors_list_handles (state->draft)
                                                 : chiaro_handles_new (view.n);

  for (int i = 0; i < MIN (view.n, handles->n); i++)
    {
      const ChiaroPaintHandle *own = &HANDLE (view, i);
      ChiaroHandle            *handle = &handles->at[i];

      handle->role = own->tint >= 0 ? CHIARO_HANDLE_NODE : own->role;
      handle->marks = MARK (view, i) ? CHIARO_MARK_BOTH : CHIARO_MARK_NONE;
      handle->point = own->point;
      handle->parent = own->parent;
      if (colors && own->tint >= 0)
        handle->color = colors[own->tint];
    }

  return handles;
}

static void
set_marks (const ChiaroEditState *state, const ChiaroHandles *handles)
{
  GArray *marks = chiaro_object_edit_geometry (state->draft)->marks;

  chiaro_anchors_set_marks (state, handles);
  if (edits_anchors (state))
    return;

  g_array_set_size (marks, handles->n);
  for (int i = 0; i < handles->n; i++)
    g_array_index (marks, gboolean, i) = handles->at[i].marks != 0;
}

static void
move_handles (const ChiaroEditState *state, int control, ChiaroPoint by)
{
  g_auto (View)      view = get_view (state);
  g_autoptr (GArray) chosen = g_array_copy (view.geometry->marks);
  int                in_block = chiaro_paint_geometry_count_points (view.geometry);

  /* Grids that share a side each have its controls. */
  for (int i = 0; i < view.n && control >= 0; i++)
    g_array_index (chosen, gboolean, i) =
        i == control ||
        (i / in_block != control / in_block && HANDLE (view, i).role == CHIARO_HANDLE_CONTROL &&
         chiaro_point_distance (POINT (view, i), POINT (view, control)) <= SAME_PLACE);
  chiaro_paint_geometry_move_handles (view.geometry, chosen, by);
  keep_view (state, &view);
}

static void
move (const ChiaroEditState *state, int handle, ChiaroPoint by)
{
  (edits_anchors (state) ? chiaro_anchors_move : move_handles) (state, handle, by);
}

/* Guides */

static void
add_line (ChiaroGuides *guides, View view, int from, int to)
{
  chiaro_guides_add_line (guides, CHIARO_INK_PLAIN, POINT (view, from), POINT (view, to));
}

static void
add_circle (ChiaroGuides *guides, const ChiaroPaintGeometry *geometry, int circle)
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
      chiaro_guides_add (guides, CHIARO_INK_PLAIN, arc);
    }
}

/* Lattices, grids and samples. `steps` is the number of handles to a side of a cell. */
static void
add_rows (ChiaroGuides *guides, View view, int steps)
{
  int width = steps * view.geometry->columns + 1, height = steps * view.geometry->rows + 1;

  for (int i = 0; i < view.n; i++)
    {
      int x = i % width, y = i / width % height;

      for (int down = 0; down < 2 && x % steps == 0 && y % steps == 0; down++)
        {
          int stride = down ? width : 1, arm = steps / 3 * stride, end = i + steps * stride;

          if (down ? y + 1 < height : x + 1 < width)
            chiaro_guides_add (guides, CHIARO_INK_PLAIN,
                               (ChiaroBezier) { { POINT (view, i), POINT (view, i + arm),
                                                  POINT (view, end - arm), POINT (view, end) } });
        }
    }
}

/* The gradient runs evenly along it: from start to end, from the focus to the first diamond, or
 * from diamond to diamond. */
static void
find_stop_line (View view, ChiaroPoint ends[2])
{
  int first = view.geometry->kind == CHIARO_PAINT_LINEAR   ? 0
              : view.geometry->kind == CHIARO_PAINT_RADIAL ? 1
                                                           : 2;

  ends[0] = POINT (view, first);
  ends[1] = POINT (view, first + 1);
}

static void
list_guides (const ChiaroEditState *state, ChiaroGuides *guides)
{
  g_auto (View)   view = get_view (state);
  ChiaroPaintKind kind = view.geometry->kind;

  if (chiaro_paint_is_gradient (kind))
    {
      ChiaroPoint ends[2];

      find_stop_line (view, ends);
      chiaro_guides_add_line (guides, CHIARO_INK_PLAIN, ends[0], ends[1]);
      for (guint i = 0; i < chiaro_paint_count_radii (kind); i++)
        add_circle (guides, view.geometry, (int) i);
    }
  else if (kind == CHIARO_PAINT_TRIANGLES)
    {
      for (int i = 0; i < view.n; i++)
        add_line (guides, view, i, i - i % 3 + (i + 1) % 3);
    }
  else if (kind == CHIARO_PAINT_TEXTURE && HANDLE (view, 0).tint < 0)
    {
      int corners[] = { 0, view.geometry->columns, view.n - 1,
                        view.n - 1 - view.geometry->columns };

      for (int i = 0; i < 4; i++)
        add_line (guides, view, corners[i], corners[(i + 1) % 4]);
    }
  else if (kind == CHIARO_PAINT_PATHS)
    {
      chiaro_guides_add_strokes (guides, state->draft);
    }
  else
    {
      add_rows (guides, view, chiaro_paint_has_grid (kind) ? 3 : 1);
    }
}

/* Tints */

/* NULL unless the handle is a selected vertex. */
static ChiaroPaintTint *
get_selected_tint (View view, int handle)
{
  return MARK (view, handle) && HANDLE (view, handle).tint >= 0
             ? &CHIARO_PAINT_TINT (view.geometry, HANDLE (view, handle).tint)
             : NULL;
}

static void
list_colors (const ChiaroEditState *state, GArray *selected)
{
  g_auto (View)           view = get_view (state);
  g_autofree ChiaroColor *colors = NULL;

  for (int i = 0; i < view.n; i++)
    if (get_selected_tint (view, i))
      {
        colors = colors ? colors : get_colors (state, &view);
        g_array_append_val (selected, colors[HANDLE (view, i).tint]);
      }
}

static void
list_values (const ChiaroEditState *state, GArray *items)
{
  g_auto (View) view = get_view (state);

  for (int i = 0; i < view.n; i++)
    {
      const ChiaroPaintTint *tint = get_selected_tint (view, i);

      if (tint)
        g_array_append_vals (items, (double[]) { tint->position, tint->has_color }, 1);
    }
}

static void
set_tints (const ChiaroEditState *state, ChiaroPaintTint given, ChiaroColorParts parts)
{
  g_auto (View)           view = get_view (state);
  g_autofree ChiaroColor *colors = get_colors (state, &view);

  for (int i = 0; i < view.n; i++)
    {
      ChiaroPaintTint *tint = get_selected_tint (view, i);

      if (tint)
        *tint = (ChiaroPaintTint) { given.has_color,
                                    chiaro_color_take_parts (colors[HANDLE (view, i).tint],
                                                             given.color, parts),
                                    given.has_color ? tint->position : given.position };
    }

  /* Then the mesh goes on following the outline. */
  if (state->draft->settings.paint.fit_outline && chiaro_paint_has_grid (view.geometry->kind) &&
      chiaro_object_get_geometry (chiaro_edit_get_shown (state))->points->len == 0)
    g_array_set_size (view.geometry->points, 0);
  keep_view (state, &view);
}

static void
set_color (const ChiaroEditState *state, ChiaroColor color, ChiaroColorParts parts)
{
  set_tints (state, (ChiaroPaintTint) { TRUE, color, 0 }, parts);
}

static void
set_value (const ChiaroEditState *state, const char *name, gconstpointer item)
{
  set_tints (state, (ChiaroPaintTint) { .position = *(const double *) item }, CHIARO_PARTS_ALL);
}

/* Actions */

static int
is_gradient (const ChiaroEditState *state, ChiaroPoint points[2])
{
  return chiaro_paint_is_gradient (chiaro_edit_get_shown (state)->settings.paint.kind);
}

static void
lay (const ChiaroEditState *state, const ChiaroPoint points[2])
{
  g_auto (View) view = get_view (state);

  chiaro_paint_geometry_lay (view.geometry, points[0], points[1]);
  keep_view (state, &view);
}

static int
get_stop_line (const ChiaroEditState *state, ChiaroPoint points[2])
{
  if (points && is_gradient (state, NULL))
    {
      g_auto (View) view = get_view (state);

      find_stop_line (view, points);
    }

  return is_gradient (state, NULL);
}

static int
has_patches (const ChiaroEditState *state, ChiaroPoint points[2])
{
  return chiaro_paint_has_grid (chiaro_edit_get_shown (state)->settings.paint.kind);
}

static gboolean
find_split (View view, const ChiaroPoint points[2], ChiaroPaintSplit *split)
{
  return points &&
         chiaro_paint_geometry_find_split (view.geometry, points[0],
                                           chiaro_point_distance (points[0], points[1]), split);
}

static int
can_add_lines (const ChiaroEditState *state, ChiaroPoint points[2])
{
  g_auto (View)    view = get_view (state);
  ChiaroPaintSplit split;

  return find_split (view, points, &split);
}

/* The node at the click is then selected, to be colored. */
static void
add_lines (const ChiaroEditState *state, const ChiaroPoint points[2])
{
  g_auto (View)    view = get_view (state);
  ChiaroPaintSplit split;
  int              node;

  if (! find_split (view, points, &split))
    return;

  node = chiaro_paint_geometry_split (view.geometry, chiaro_edit_get_shown (state), split);
  g_array_set_size (view.geometry->marks, 0);
  g_array_set_size (view.geometry->marks, view.geometry->points->len);
  MARK (view, node) = TRUE;
  state->draft->settings.paint.rows = view.geometry->rows;
  state->draft->settings.paint.columns = view.geometry->columns;
  keep_view (state, &view);
}

static int
is_edited (const ChiaroEditState *state, ChiaroPoint points[2])
{
  if (! edits_anchors (state))
    return chiaro_object_has_own_geometry (state->draft);

  CHIARO_FOR_ANCHORS (at, state->draft)
    if (chiaro_cursor_get_color (&at) || chiaro_cursor_get_value (&at, CHIARO_VALUE_UV))
      return TRUE;

  return FALSE;
}

static void
refit (const ChiaroEditState *state, const ChiaroPoint points[2])
{
  chiaro_object_take_geometry (state->draft,
                               chiaro_paint_geometry_new (&state->draft->settings.paint));
  if (edits_anchors (state))
    CHIARO_FOR_ANCHORS (at, state->draft)
      {
        chiaro_cursor_set_color (&at, NULL);
        chiaro_cursor_set_value (&at, CHIARO_VALUE_UV, NULL, 0);
      }
}

static int
has_picture (const ChiaroEditState *state, ChiaroPoint points[2])
{
  return state->composed && chiaro_object_get_paint_texture (state->composed);
}

const ChiaroEditClass chiaro_paint_edit_class = {
  .get_node_reach = get_node_reach,
  .list_handles = list_handles,
  .set_marks = set_marks,
  .move = move,
  .move_arm = chiaro_anchors_move_arm,
  .list_guides = list_guides,
  .list_colors = list_colors,
  .set_color = set_color,
  .list_values = list_values,
  .set_value = set_value,
  .actions =
      (const ChiaroAction[]) {
          { "lay", is_gradient, lay }, /* from one point to another */
          { "refit", is_edited, refit },

          /* At the first point. One that is within the second's distance of a line is on it. The
           * draft's settings get the new rows and columns. */
          { "add-line", can_add_lines, add_lines },

          { "stop-line", get_stop_line, NULL }, /* gives its ends */
          { "patches", has_patches, NULL },
          { "has-picture", has_picture, NULL },
          { 0 },
      },
};
