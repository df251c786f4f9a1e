#include "edit/marks.h"

#include "edit/strand.h"

ChiaroCursor
chiaro_marks_find_first (const ChiaroScene *scene)
{
  CHIARO_FOR_ANCHORS (at, scene)
    if (at.node->marks)
      return at;

  return (ChiaroCursor) { 0 };
}

int
chiaro_marks_count (const ChiaroScene *scene)
{
  int n = 0;

  CHIARO_FOR_ANCHORS (at, scene)
    n += at.node->marks != 0;

  return n;
}

void
chiaro_marks_set_all (ChiaroScene *scene, ChiaroMarks marks)
{
  CHIARO_FOR_ANCHORS (at, scene)
    at.node->marks = marks;
}

void
chiaro_marks_set_curve (ChiaroScene *scene, int curve, ChiaroMarks marks)
{
  CHIARO_FOR_ANCHORS (at, scene)
    if (at.curve == curve)
      at.node->marks = marks;
}

void
chiaro_marks_set_box (ChiaroScene *scene, ChiaroBox box, ChiaroMarks marks)
{
  CHIARO_FOR_ANCHORS (at, scene)
    if (chiaro_box_distance_squared (box, at.anchor->point) == 0)
      at.node->marks = marks;
}

void
chiaro_marks_set_node (ChiaroScene *scene, ChiaroPoint p, double weld, ChiaroMarks marks)
{
  CHIARO_FOR_ANCHORS (at, scene)
    if (chiaro_point_distance (at.anchor->point, p) <= weld)
      at.node->marks = marks;
}

void
chiaro_marked_move (ChiaroScene *scene, ChiaroPoint by)
{
  CHIARO_FOR_ANCHORS (at, scene)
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
chiaro_marked_delete (ChiaroScene *scene)
{
  for (guint i = 0; i < scene->shapes->len; i++)
    {
      g_autoptr (GPtrArray) strands = chiaro_shape_get_strands (scene->shapes->pdata[i]);

      for (guint s = 0; s < strands->len; s++)
        delete_marked_beads (strands->pdata[s]);
      chiaro_shape_set_strands (scene->shapes->pdata[i], strands);
    }
}

void
chiaro_marked_set_color (ChiaroScene *scene, const ChiaroColor *color)
{
  CHIARO_FOR_ANCHORS (at, scene)
    if (at.node->marks)
      {
        at.node->has_color = color != NULL;
        at.node->has_arrival = FALSE;
        at.node->color = color ? *color : at.node->color;
      }
}

void
chiaro_marked_set_shade (ChiaroScene *scene, ChiaroShadeFlags flags, const ChiaroShade *shade)
{
  ChiaroNode given = { .shade_flags = { shade ? flags : 0 },
                       .shades = { shade ? *shade : (ChiaroShade) { 0 } } };

  CHIARO_FOR_ANCHORS (at, scene)
    for (int side = 0; side < 2; side++)
      if (at.node->marks >> side & 1)
        {
          at.node->shades[side] = chiaro_node_get_shade (&given, 0, at.node->shades[side]);
          at.node->shade_flags[side] = (at.node->shade_flags[side] & ~flags) | given.shade_flags[0];
        }
}
