#include "fit/strokes.h"

/* Derived: rounding then moves an edge by under a hundredth of a px. */
#define PARTS_OF_PX 100

/* A power of two, which has few digits. */
#define PARTS_OF_BLUR 32

/* In the grid's px: a segment whose handles are this near to its chord is a line. Chosen. */
#define STRAIGHT 0.04

/* In the grid's px²: the blur that a picture gained when it was reduced to the grid. */
static double
find_added_variance (double pixel)
{
  return MAX (1 - 1 / (pixel * pixel), 0) / 12;
}

static ChiaroPoint
round_point (ChiaroPoint p)
{
  return (ChiaroPoint) { round (p.x * PARTS_OF_PX) / PARTS_OF_PX + 0.0,
                         round (p.y * PARTS_OF_PX) / PARTS_OF_PX + 0.0 };
}

static ChiaroAnchor
round_anchor (ChiaroAnchor anchor)
{
  return (ChiaroAnchor) { round_point (anchor.in), round_point (anchor.point),
                          round_point (anchor.out) };
}

void
chiaro_shape_round (ChiaroShape *shape)
{
  for (guint i = 0; i < shape->strokes->len; i++)
    {
      const ChiaroStroke *stroke = &g_array_index (shape->strokes, ChiaroStroke, i);

      for (gsize k = 0; k < stroke->n_anchors; k++)
        stroke->anchors[k] = round_anchor (stroke->anchors[k]);
    }
}

static gboolean
is_straight (const ChiaroBezier *curve)
{
  return chiaro_segment_distance (curve->p[1], curve->p[0], curve->p[3]) < STRAIGHT &&
         chiaro_segment_distance (curve->p[2], curve->p[0], curve->p[3]) < STRAIGHT;
}

static ChiaroAnchor
make_anchor (const GArray *knots, const ChiaroKnot *knot)
{
  ChiaroAnchor anchor = chiaro_anchor_at (knot->point);
  ChiaroBezier curve;

  if (knot->previous != CHIARO_NONE)
    {
      curve = chiaro_knots_span (chiaro_knot (knots, knot->previous), knot);
      anchor.in = curve.p[is_straight (&curve) ? 3 : 2];
    }
  if (knot->next != CHIARO_NONE)
    {
      curve = chiaro_knots_span (knot, chiaro_knot (knots, knot->next));
      anchor.out = curve.p[is_straight (&curve) ? 0 : 1];
    }

  return anchor;
}

/* The fit cannot see between the outermost pixels' centers and the edge. A stroke that ends there
 * is meant to reach that. */
static ChiaroAnchor
reach_edge (ChiaroAnchor anchor, ChiaroPoint outward, ChiaroGrid grid)
{
  ChiaroPoint p = anchor.point;
  double      gaps[] = { outward.x < 0 ? p.x : grid.width - p.x,
                    outward.y < 0 ? p.y : grid.height - p.y };
  double way = MIN (gaps[0] / (fabs (outward.x) + 1e-9), gaps[1] / (fabs (outward.y) + 1e-9));

  return way >= 0 && way < 1 ? chiaro_anchor_move (anchor, chiaro_point_scale (outward, way + 0.1))
                             : anchor;
}

static ChiaroBead
make_bead (const GArray *knots, const ChiaroKnot *knot, ChiaroGrid grid)
{
  ChiaroMatrix m = chiaro_grid_to_scene (grid);
  ChiaroBead   bead = { .anchor = make_anchor (knots, knot) };
  double       pixel = chiaro_matrix_scale (m), blur = chiaro_knot_get_drawn_blur (knot);

  if (knot->flags & CHIARO_KNOT_FROZEN)
    blur = knot->blur;
  else if (knot->next == CHIARO_NONE || knot->previous == CHIARO_NONE)
    bead.anchor = reach_edge (bead.anchor, chiaro_knot_get_outward (knot), grid);
  bead.anchor = round_anchor (chiaro_anchor_transform (bead.anchor, &m));

  bead.node.has[CHIARO_VALUE_COLOR] = TRUE;
  bead.node.has[CHIARO_VALUE_RIGHT] = ! (knot->flags & CHIARO_KNOT_OUTLINE);
  bead.node.color = chiaro_lanes_to_color (knot->colors[! bead.node.has[CHIARO_VALUE_RIGHT]]);
  bead.node.right = chiaro_lanes_to_color (knot->colors[1]);
  blur = pixel * sqrt (MAX (blur * blur - find_added_variance (pixel), 0));
  bead.node.blur = round (blur * PARTS_OF_BLUR) / PARTS_OF_BLUR;
  bead.node.has[CHIARO_VALUE_BLUR] = bead.node.blur > 0;

  return bead;
}

static ChiaroStrand *
make_strand (const GArray *knots, int first, ChiaroGrid grid)
{
  ChiaroStrand *strand = chiaro_strand_new ();

  CHIARO_FOR_KNOTS (knot, knots, first)
    {
      ChiaroBead bead = make_bead (knots, knot, grid);

      g_array_append_val (strand->beads, bead);
    }
  strand->closed = chiaro_knot (knots, first)->previous != CHIARO_NONE;

  return strand;
}

void
chiaro_shape_add_knots (ChiaroShape *shape, const GArray *knots, ChiaroGrid grid, guint kind)
{
  g_autoptr (GArray)    firsts = chiaro_knots_list_strokes (knots);
  g_autoptr (GPtrArray) strands = chiaro_shape_get_strands (shape);

  for (guint i = 0; i < firsts->len; i++)
    {
      int first = g_array_index (firsts, int, i);

      if ((chiaro_knot (knots, first)->flags & (CHIARO_KNOT_OUTLINE | CHIARO_KNOT_BORROWED)) ==
          kind)
        g_ptr_array_add (strands, make_strand (knots, first, grid));
    }
  chiaro_shape_set_strands (shape, strands);
}

void
chiaro_knots_add_strand (GArray *knots, const ChiaroStrand *strand, ChiaroGrid grid, guint flags)
{
  int                      n = chiaro_strand_length (strand), first;
  g_autofree ChiaroAnchor *anchors = g_new0 (ChiaroAnchor, n);
  ChiaroMatrix             m = chiaro_grid_from_scene (grid);
  double                   pixel = 1 / chiaro_matrix_scale (m);

  for (int i = 0; i < n; i++)
    anchors[i] = chiaro_anchor_transform (chiaro_strand_bead (strand, i)->anchor, &m);
  first = chiaro_knots_add_anchors (knots, anchors, n, strand->closed);

  for (int i = 0; i < n; i++)
    {
      const ChiaroAnchorValues *node = &chiaro_strand_bead (strand, i)->node;
      ChiaroKnot               *knot = chiaro_knot (knots, first + i);
      double                    blur = node->has[CHIARO_VALUE_BLUR] ? node->blur / pixel : 0;

      knot->colors[0] = chiaro_color_premultiply (
          node->has[CHIARO_VALUE_COLOR] ? node->color : (ChiaroColor) { 0, 0, 0, 1 });
      knot->colors[1] =
          node->has[CHIARO_VALUE_RIGHT] ? chiaro_color_premultiply (node->right) : knot->colors[0];
      knot->blur = blur > 0 ? (float) sqrt (blur * blur + find_added_variance (pixel)) : 0;
      knot->flags |= flags | (blur > 0 ? 0 : CHIARO_KNOT_SHARP);
    }
}
