#include "ui/tools/selection.h"

static gboolean
can_select (const ChiaroHandle *handle)
{
  return handle->role != CHIARO_HANDLE_HIDDEN && handle->role != CHIARO_HANDLE_CONTROL;
}

static gboolean
is_same_node (const ChiaroHandles *handles, int a, int b)
{
  return a == b ||
         (handles->at[a].role == CHIARO_HANDLE_NODE && handles->at[b].role == CHIARO_HANDLE_NODE &&
          chiaro_point_distance (handles->at[a].point, handles->at[b].point) <=
              handles->node_reach);
}

int
chiaro_handles_find_first (const ChiaroHandles *handles)
{
  for (int i = 0; i < handles->n; i++)
    if (handles->at[i].marks)
      return i;

  return -1;
}

void
chiaro_handles_mark_all (ChiaroHandles *handles, ChiaroMarks marks)
{
  CHIARO_FOR_HANDLES (handle, handles)
    handle->marks = can_select (handle) ? marks : CHIARO_MARK_NONE;
}

void
chiaro_handles_mark_node (ChiaroHandles *handles, int handle, ChiaroMarks marks)
{
  for (int i = 0; i < handles->n; i++)
    if (is_same_node (handles, i, handle))
      handles->at[i].marks = marks;
}

void
chiaro_handles_mark_stroke (ChiaroHandles *handles, int stroke, ChiaroMarks marks)
{
  CHIARO_FOR_HANDLES (handle, handles)
    if (handle->stroke == stroke)
      handle->marks = marks;
}

ChiaroMarks
chiaro_handles_begin_click (ChiaroHandles       *handles,
                            const ChiaroGesture *gesture,
                            gboolean             was_selected)
{
  if (! gesture->extends)
    chiaro_handles_mark_all (handles, CHIARO_MARK_NONE);

  return gesture->extends && was_selected ? CHIARO_MARK_NONE : CHIARO_MARK_BOTH;
}

void
chiaro_selection_set (ChiaroDocument *document, const ChiaroHandles *handles)
{
  chiaro_edit_set_marks (chiaro_tools_look (document), handles);
  g_array_set_size (document->regions, 0);
  g_array_set_size (document->wholes, 0);
  if (! document->is_held)
    chiaro_document_show (document);
}

void
chiaro_selection_set_all (ChiaroDocument *document, int marks)
{
  g_autofree ChiaroHandles *handles = chiaro_tools_list_handles (document);

  chiaro_handles_mark_all (handles, marks);
  chiaro_selection_set (document, handles);
}

gboolean
chiaro_selection_clear (ChiaroDocument *document)
{
  g_autofree ChiaroHandles *handles = chiaro_tools_list_handles (document);

  if (chiaro_handles_find_first (handles) < 0 && document->regions->len == 0 &&
      document->wholes->len == 0)
    return FALSE;

  chiaro_selection_set_all (document, CHIARO_MARK_NONE);
  return TRUE;
}

ChiaroBox
chiaro_selection_get_box (const ChiaroDocument *document)
{
  const ChiaroScene *scene = document->idle && chiaro_history_get_list (document->history) &&
                                     ! chiaro_history_get_choice (document->history)->is_changed
                                 ? chiaro_history_get_list (document->history)
                                 : chiaro_tools_get_scene (document);

  if (document->wholes->len > 0 && scene)
    return chiaro_scene_bound_objects (scene, document->wholes);

  return chiaro_document_get_draft (document)
             ? chiaro_object_bound_selection (chiaro_document_get_draft (document))
             : CHIARO_BOX_EMPTY;
}

gboolean
chiaro_selection_transform (ChiaroDocument *document, const char *kind, ChiaroMatrix matrix)
{
  g_autoptr (ChiaroArrangement) all = chiaro_document_arrange (document, FALSE);

  if (all)
    chiaro_arrangement_fix_colors (all);
  if (! all || ! chiaro_arrangement_transform (all, matrix))
    return FALSE;

  chiaro_document_commit (document, kind, g_steal_pointer (&all));
  return TRUE;
}

gboolean
chiaro_selection_nudge (ChiaroDocument *document, ChiaroPoint by)
{
  g_autofree ChiaroHandles *handles = chiaro_tools_list_handles (document);

  if (document->wholes->len > 0 || chiaro_tools_get_present (document)->needs_no_draft)
    return chiaro_selection_transform (document, "move", chiaro_matrix_translation (by));
  if (! handles->can_move || chiaro_document_is_locked (document) ||
      chiaro_handles_find_first (handles) < 0)
    return FALSE;

  chiaro_edit_move (chiaro_tools_edit (document, "move"), -1, by);
  return TRUE;
}

gboolean
chiaro_selection_find_anchor (const ChiaroDocument *document, ChiaroPoint *point)
{
  g_autofree ChiaroHandles *handles = chiaro_tools_list_handles (document);
  int                       first = chiaro_handles_find_first (handles);

  if (first < 0 || handles->at[first].stroke < 0)
    return FALSE;

  *point = handles->at[first].point;
  return TRUE;
}

int
chiaro_selection_list_nodes (const ChiaroDocument *document, ChiaroPoint *nodes, int room)
{
  g_autofree ChiaroHandles *handles = chiaro_tools_list_handles (document);
  int                       n = 0;

  CHIARO_FOR_HANDLES (handle, handles)
    {
      gboolean is_new = handle->marks != 0;

      for (int i = 0; i < n && is_new; i++)
        is_new = chiaro_point_distance (handle->point, nodes[i]) > handles->node_reach;
      if (is_new && n == room)
        return room + 1;
      if (is_new)
        nodes[n++] = handle->point;
    }

  return n;
}

void
chiaro_band_draw (const ChiaroGesture *gesture, ChiaroPen *pen)
{
  if (gesture->has_moved)
    chiaro_pen_add_box (pen, chiaro_box_around (gesture->start, gesture->point, 0));
  chiaro_pen_stroke (pen, CHIARO_INK_FAINT);
}

gboolean
chiaro_band_finish (ChiaroGesture *gesture)
{
  if (gesture->has_moved)
    chiaro_band_release (gesture);

  return gesture->has_moved;
}

void
chiaro_band_release (ChiaroGesture *gesture)
{
  g_autofree ChiaroHandles *handles = chiaro_tools_list_handles (gesture->document);
  ChiaroBox                 box = chiaro_box_around (gesture->start, gesture->point, 0);

  if (gesture->extends && ! gesture->has_moved)
    return;

  chiaro_handles_begin_click (handles, gesture, FALSE);
  CHIARO_FOR_HANDLES (handle, handles)
    if (gesture->has_moved && can_select (handle) &&
        chiaro_box_distance_squared (box, handle->point) == 0)
      handle->marks = CHIARO_MARK_BOTH;
  chiaro_selection_set (gesture->document, handles);
}

const ChiaroGrip chiaro_band_grip = {
  N_ ("Drag a box to select what is in it. Click to select nothing."), .draw = chiaro_band_draw,
  .release = chiaro_band_release, .yields = TRUE
};

/* A node stands in the order at its first handle. */
static gboolean
leads_node (const ChiaroHandles *handles, int handle)
{
  for (int i = 0; i < handle; i++)
    if (is_same_node (handles, i, handle))
      return FALSE;

  return TRUE;
}

/* The nearest node that is not selected, going on from the first that is. -1 if there is none. */
static int
find_next (const ChiaroHandles *handles, int direction)
{
  int from = MAX (chiaro_handles_find_first (handles), direction > 0 ? -1 : 0);

  for (int step = 1; step <= handles->n; step++)
    {
      int i = (from + step * direction + handles->n) % handles->n;

      if (! handles->at[i].marks && can_select (&handles->at[i]) && leads_node (handles, i))
        return i;
    }

  return -1;
}

static void
select_next (ChiaroDocument *document, int direction, gboolean extends)
{
  g_autofree ChiaroHandles *handles = chiaro_tools_list_handles (document);
  int                       next = find_next (handles, direction);

  if (! extends)
    chiaro_handles_mark_all (handles, CHIARO_MARK_NONE);
  if (next >= 0)
    chiaro_handles_mark_node (handles, next, CHIARO_MARK_BOTH);
  chiaro_selection_set (document, handles);
}

void
chiaro_selection_step (ChiaroDocument *document, int direction)
{
  select_next (document, direction, FALSE);
}

void
chiaro_selection_extend (ChiaroDocument *document, int direction)
{
  select_next (document, direction, TRUE);
}
