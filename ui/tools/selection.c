#include "ui/tools/selection.h"

#include "edit/nodes.h"

void
chiaro_selection_set_all (ChiaroDocument *document, int marks)
{
  chiaro_marks_set_all (chiaro_document_get_draft (document), marks);
  g_array_set_size (document->regions, 0);
  chiaro_document_show (document);
}

gboolean
chiaro_selection_clear (ChiaroDocument *document)
{
  const ChiaroObject *work = chiaro_document_get_draft (document);

  if (work && chiaro_tools_get (document)->deselect &&
      chiaro_tools_get (document)->deselect (document))
    return TRUE;
  if (! work || (chiaro_marks_count (work) == 0 && document->regions->len == 0))
    return FALSE;

  chiaro_selection_set_all (document, CHIARO_MARK_NONE);
  return TRUE;
}

gboolean
chiaro_selection_nudge (ChiaroDocument *document, ChiaroPoint by)
{
  const ChiaroObject *work = chiaro_document_get_draft (document);

  if (work && chiaro_tools_get (document)->nudge &&
      chiaro_tools_get (document)->nudge (document, by))
    return TRUE;
  if (! work || ! chiaro_tools_get (document)->moves_anchors || chiaro_marks_count (work) == 0)
    return FALSE;

  chiaro_marked_move (chiaro_document_edit (document, "move"), by);
  return TRUE;
}

gboolean
chiaro_selection_begin_click (ChiaroGesture *gesture, gboolean was_selected)
{
  if (! gesture->extends)
    chiaro_selection_clear (gesture->document);

  return ! gesture->extends || ! was_selected;
}

void
chiaro_band_draw (const ChiaroGesture *gesture, ChiaroPen *pen)
{
  ChiaroPoint a = gesture->start, b = gesture->point;
  ChiaroPoint corners[] = { a, { b.x, a.y }, b, { a.x, b.y } };

  for (int i = 0; i < 4 && gesture->has_moved; i++)
    chiaro_pen_add_line (pen, corners[i], corners[(i + 1) % 4]);
  chiaro_pen_stroke (pen, CHIARO_INK_FAINT);
}

gboolean
chiaro_band_finish (ChiaroGesture *gesture)
{
  if (! gesture->has_moved)
    return FALSE;

  chiaro_selection_begin_click (gesture, FALSE);
  g_array_set_size (gesture->document->regions, 0);
  chiaro_marks_set_box (chiaro_document_get_draft (gesture->document),
                        chiaro_box_around (gesture->start, gesture->point, 0), CHIARO_MARK_BOTH);

  return TRUE;
}

static void
release_band (ChiaroGesture *gesture)
{
  if (! chiaro_band_finish (gesture))
    chiaro_selection_begin_click (gesture, FALSE);
}

const ChiaroGrip chiaro_band_grip = {
  N_ ("Drag a box to select what is in it. Click to select nothing."), .draw = chiaro_band_draw,
  .release = release_band
};

double
chiaro_selection_get_reach (const ChiaroDocument *document)
{
  if (document->mode == CHIARO_MODE_PAINT)
    return CHIARO_SAME_PLACE;

  return document->mode == CHIARO_MODE_DIFFUSION_MESH
             ? chiaro_object_get_node_reach (chiaro_document_get_draft (document))
             : -1;
}

void
chiaro_selection_mark_node (ChiaroDocument *document, int anchor, ChiaroMarks marks)
{
  ChiaroObject *work = chiaro_document_get_draft (document);
  ChiaroCursor  at = chiaro_cursor_at (work, anchor);

  at.node->marks = marks;
  chiaro_marks_set_node (work, at.anchor->point, chiaro_selection_get_reach (document), marks);
}

/* A node stands in the order at its first anchor. */
static gboolean
leads_node (const ChiaroDocument *document, const ChiaroCursor *anchor)
{
  double reach = chiaro_selection_get_reach (document);

  CHIARO_FOR_ANCHORS (at, anchor->object)
    if (at.number >= anchor->number ||
        chiaro_point_distance (at.anchor->point, anchor->anchor->point) <= reach)
      return at.number >= anchor->number;

  return TRUE;
}

/* The nearest node that is not selected, going on from the first that is. -1 if there is none. */
static int
find_next (const ChiaroDocument *document, int direction)
{
  const ChiaroObject *work = chiaro_document_get_draft (document);
  ChiaroCursor        first = chiaro_marks_find_first (work);
  int                 n = chiaro_object_count_anchors (work), from = first.anchor    ? first.number
                                                                     : direction > 0 ? -1
                                                                                     : 0;

  for (int i = 1; i <= n; i++)
    {
      ChiaroCursor at = chiaro_cursor_at (work, (from + i * direction + n) % n);

      if (! at.node->marks && leads_node (document, &at))
        return at.number;
    }

  return -1;
}

static void
select_next (ChiaroDocument *document, int direction, gboolean extends)
{
  int next = find_next (document, direction);

  if (! extends)
    chiaro_selection_clear (document);
  if (next >= 0)
    chiaro_selection_mark_node (document, next, CHIARO_MARK_BOTH);
  g_array_set_size (document->regions, 0);
  chiaro_document_show (document);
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
