#include "ui/tools/sides.h"

#include "ui/tools/selection.h"

/* In the window's pixels: how far beside a curve its side is marked. */
#define FLANK 6

ChiaroMarks
chiaro_segment_get_marks (const ChiaroHandles *handles, int anchor)
{
  return handles->at[anchor].marks & handles->at[handles->at[anchor].next].marks;
}

void
chiaro_pen_add_side (ChiaroPen *pen, const ChiaroHandles *handles, int anchor, ChiaroMarks marks)
{
  if (marks)
    chiaro_pen_add_segment (pen, handles, anchor,
                            marks == CHIARO_MARK_BOTH   ? 0
                            : marks == CHIARO_MARK_LEFT ? -FLANK
                                                        : FLANK);
}

void
chiaro_side_draw (const ChiaroGesture *gesture, ChiaroPen *pen)
{
  g_autofree ChiaroHandles *handles = chiaro_tools_list_handles (gesture->document);

  for (int i = 0; i < handles->n && ! gesture->has_moved; i++)
    if (handles->at[i].stroke == handles->at[gesture->handle].stroke && handles->at[i].next >= 0 &&
        (int) chiaro_segment_get_marks (handles, i) != gesture->part)
      chiaro_pen_add_side (pen, handles, i, gesture->part);
  chiaro_pen_stroke (pen, CHIARO_INK_HOVER);
  chiaro_band_draw (gesture, pen);
}

void
chiaro_side_click (ChiaroGesture *gesture)
{
  g_autofree ChiaroHandles *handles = chiaro_tools_list_handles (gesture->document);
  ChiaroMarks               sides = gesture->part, marks;

  if (chiaro_band_finish (gesture))
    return;

  marks = sides & chiaro_handles_begin_click (
                      handles, gesture,
                      (chiaro_segment_get_marks (handles, gesture->handle) & sides) == sides);
  chiaro_handles_mark_stroke (handles, handles->at[gesture->handle].stroke,
                              (chiaro_segment_get_marks (handles, gesture->handle) & ~sides) |
                                  marks);
  chiaro_selection_set (gesture->document, handles);
}

const ChiaroGrip chiaro_side_grip = {
  N_ ("Click to select this side of the curve, with Shift to add it."), "pointer",
  .draw = chiaro_side_draw, .release = chiaro_side_click
};

void
chiaro_selection_next_side (ChiaroDocument *document, int unused)
{
  g_autofree ChiaroHandles *handles = chiaro_tools_list_handles (document);
  int                       first = chiaro_handles_find_first (handles);
  ChiaroMarks               marks =
      first < 0 ? CHIARO_MARK_NONE : handles->at[first].marks % CHIARO_MARK_BOTH + 1;

  CHIARO_FOR_HANDLES (anchor, handles)
    anchor->marks = anchor->marks ? marks : CHIARO_MARK_NONE;
  chiaro_edit_set_marks (chiaro_tools_look (document), handles);
  chiaro_document_show (document);
}

void
chiaro_selection_take_curves (ChiaroDocument *document, int unused)
{
  g_autofree ChiaroHandles *handles = chiaro_tools_list_handles (document);
  int                       last = -1;

  CHIARO_FOR_HANDLES (anchor, handles)
    if (anchor->marks && anchor->stroke != last)
      chiaro_handles_mark_stroke (handles, last = anchor->stroke, anchor->marks);
  chiaro_edit_set_marks (chiaro_tools_look (document), handles);
  chiaro_document_show (document);
}
