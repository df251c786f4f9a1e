#include "edit/marks.h"

#include "edit/strand.h"

ChiaroCursor
chiaro_marks_find_first (const ChiaroObject *object)
{
  CHIARO_FOR_ANCHORS (at, object)
    if (at.node->marks)
      return at;

  return (ChiaroCursor) { 0 };
}

int
chiaro_marks_count (const ChiaroObject *object)
{
  int n = 0;

  CHIARO_FOR_ANCHORS (at, object)
    n += at.node->marks != 0;

  return n;
}

void
chiaro_marks_set_all (ChiaroObject *object, ChiaroMarks marks)
{
  CHIARO_FOR_ANCHORS (at, object)
    at.node->marks = marks;
}

void
chiaro_marks_set_curve (ChiaroObject *object, int curve, ChiaroMarks marks)
{
  CHIARO_FOR_ANCHORS (at, object)
    if (at.curve == curve)
      at.node->marks = marks;
}

void
chiaro_marks_set_box (ChiaroObject *object, ChiaroBox box, ChiaroMarks marks)
{
  CHIARO_FOR_ANCHORS (at, object)
    if (chiaro_box_distance_squared (box, at.anchor->point) == 0)
      at.node->marks = marks;
}

void
chiaro_marks_set_node (ChiaroObject *object, ChiaroPoint p, double weld, ChiaroMarks marks)
{
  CHIARO_FOR_ANCHORS (at, object)
    if (chiaro_point_distance (at.anchor->point, p) <= weld)
      at.node->marks = marks;
}

void
chiaro_marked_move (ChiaroObject *object, ChiaroPoint by)
{
  CHIARO_FOR_ANCHORS (at, object)
    if (at.node->marks)
      *at.anchor = chiaro_anchor_clamp (chiaro_anchor_move (*at.anchor, by));
}

static void
delete_marked_beads (ChiaroStrand *strand)
{
  int n_before = chiaro_strand_length (strand);

  for (int i = n_before - 1; i >= 0; i--)
    if (chiaro_strand_bead (strand, i)->node.marks)
      {
        if (strand->closed || (i > 0 && i < chiaro_strand_length (strand) - 1))
          chiaro_anchors_join (&chiaro_strand_bead (strand, i - 1)->anchor,
                               &chiaro_strand_bead (strand, i)->anchor,
                               &chiaro_strand_bead (strand, i + 1)->anchor);
        g_array_remove_index (strand->beads, i);
      }

  if (strand->closed && n_before > 1 && chiaro_strand_length (strand) == 1)
    g_array_set_size (strand->beads, 0);
}

void
chiaro_marked_delete (ChiaroObject *object)
{
  for (guint i = 0; i < object->shapes->len; i++)
    {
      g_autoptr (GPtrArray) strands = chiaro_shape_get_strands (object->shapes->pdata[i]);

      for (guint s = 0; s < strands->len; s++)
        delete_marked_beads (strands->pdata[s]);
      chiaro_shape_set_strands (object->shapes->pdata[i], strands);
    }
}

void
chiaro_marked_set_color (ChiaroObject *object, const ChiaroColor *color)
{
  CHIARO_FOR_ANCHORS (at, object)
    if (at.node->marks)
      chiaro_cursor_set_color (&at, color);
}

void
chiaro_marked_set_shade (ChiaroObject *object, ChiaroShadeFlags flags, const ChiaroShade *shade)
{

  CHIARO_FOR_ANCHORS (at, object)
    for (int side = 0; side < 2; side++)
      if (at.node->marks >> side & 1)
        chiaro_shape_set_shade (at.shape, chiaro_cursor_place (&at), side, flags, shade);
}
