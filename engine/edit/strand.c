#include "edit/strand.h"

#include "color/blend-space.h"
#include "geometry/matrix.h"

ChiaroStrand *
chiaro_strand_new (void)
{
  return g_memdup2 (&(ChiaroStrand) { g_array_new (FALSE, FALSE, sizeof (ChiaroBead)), FALSE,
                                      CHIARO_AS_IN_SCENE, CHIARO_AS_IN_SCENE },
                    sizeof (ChiaroStrand));
}

void
chiaro_strand_free (ChiaroStrand *strand)
{
  if (! strand)
    return;

  g_array_unref (strand->beads);
  g_free (strand);
}

GPtrArray *
chiaro_shape_get_strands (const ChiaroShape *shape)
{
  GPtrArray        *strands = g_ptr_array_new_with_free_func ((GDestroyNotify) chiaro_strand_free);
  const ChiaroNode *node = (const ChiaroNode *) shape->nodes->data;

  for (guint s = 0; s < shape->strokes->len; s++)
    {
      const ChiaroStroke *stroke = &g_array_index (shape->strokes, ChiaroStroke, s);
      ChiaroStrand       *strand = chiaro_strand_new ();

      *strand = (ChiaroStrand) { strand->beads, stroke->closed, stroke->curve_type, stroke->sides };
      for (gsize i = 0; i < stroke->n_anchors; i++)
        g_array_append_vals (strand->beads, &(ChiaroBead) { stroke->anchors[i], *node++ }, 1);
      g_ptr_array_add (strands, strand);
    }

  return strands;
}

void
chiaro_shape_set_strands (ChiaroShape *shape, const GPtrArray *strands)
{
  g_array_set_size (shape->strokes, 0);
  g_array_set_size (shape->nodes, 0);

  for (guint s = 0; s < strands->len; s++)
    {
      const ChiaroStrand *strand = strands->pdata[s];
      ChiaroStroke        stroke = { g_new (ChiaroAnchor, strand->beads->len), strand->beads->len,
                                     strand->closed, strand->curve_type, strand->sides };

      for (int i = 0; i < chiaro_strand_length (strand); i++)
        {
          stroke.anchors[i] = chiaro_anchor_clamp (chiaro_strand_bead (strand, i)->anchor);
          g_array_append_val (shape->nodes, chiaro_strand_bead (strand, i)->node);
        }
      if (stroke.n_anchors > 0)
        g_array_append_val (shape->strokes, stroke);
    }
}

ChiaroBox
chiaro_strand_hull (const ChiaroStrand *strand)
{
  ChiaroBox box = CHIARO_BOX_EMPTY;
  int       n = chiaro_strand_length (strand);

  for (int i = 0; i < n; i++)
    {
      const ChiaroAnchor *anchor = &chiaro_strand_bead (strand, i)->anchor;

      chiaro_box_add (&box, anchor->point);
      if (strand->closed || i > 0)
        chiaro_box_add (&box, anchor->in);
      if (strand->closed || i < n - 1)
        chiaro_box_add (&box, anchor->out);
    }

  return box;
}

void
chiaro_node_swap_sides (ChiaroNode *node)
{
  ChiaroNode old = *node;

  for (int side = 0; side < 2; side++)
    {
      node->shade_flags[side] = old.shade_flags[1 - side];
      node->shades[side] = old.shades[1 - side];
    }
}

static void
swap_sides (ChiaroStrand *strand)
{
  strand->sides = chiaro_sides_mirror (strand->sides);
  for (int i = 0; i < chiaro_strand_length (strand); i++)
    chiaro_node_swap_sides (&chiaro_strand_bead (strand, i)->node);
}

void
chiaro_strand_reverse (ChiaroStrand *strand)
{
  g_autoptr (GArray) old = g_array_copy (strand->beads);

  for (int i = 0; i < (int) old->len; i++)
    {
      ChiaroBead bead = g_array_index (old, ChiaroBead, i);

      bead.anchor = (ChiaroAnchor) { bead.anchor.out, bead.anchor.point, bead.anchor.in };
      if (bead.node.has_color && bead.node.has_arrival)
        {
          bead.node.color = bead.node.arrival;
          bead.node.arrival = g_array_index (old, ChiaroBead, i).node.color;
        }
      *chiaro_strand_bead (strand, -1 - i) = bead;
    }
  swap_sides (strand);
}

void
chiaro_strand_transform (ChiaroStrand *strand, ChiaroMatrix matrix)
{
  for (int i = 0; i < chiaro_strand_length (strand); i++)
    chiaro_strand_bead (strand, i)->anchor =
        chiaro_anchor_transform (chiaro_strand_bead (strand, i)->anchor, &matrix);
  if (chiaro_matrix_determinant (matrix) < 0)
    swap_sides (strand);
}

ChiaroBead *
chiaro_strand_insert (ChiaroStrand *strand, int i, double t, const ChiaroSettings *settings)
{
  ChiaroBead  *from = chiaro_strand_bead (strand, i), *to = chiaro_strand_bead (strand, i + 1);
  ChiaroBezier bezier = chiaro_strand_segment (strand, i);
  double       length = chiaro_bezier_length (&bezier, 1);
  double       share = length > 0 ? MIN (chiaro_bezier_length (&bezier, t) / length, 1) : 0;
  ChiaroBead   bead = { chiaro_anchors_split (&from->anchor, &to->anchor, t),
                        chiaro_node_mix (&from->node, &to->node, share, settings) };

  g_array_insert_val (strand->beads, i + 1, bead);
  return chiaro_strand_bead (strand, i + 1);
}

ChiaroNode
chiaro_node_mix (const ChiaroNode     *a,
                 const ChiaroNode     *b,
                 double                share,
                 const ChiaroSettings *settings)
{
  ChiaroNode node = { .has_color = a->has_color && b->has_color, .has_uv = a->has_uv && b->has_uv };
  ChiaroShade usual = chiaro_settings_get_usual_shade (settings);

  if (node.has_color)
    node.color = chiaro_blend_space_mix (settings->blend_space, a->color,
                                         b->has_arrival ? b->arrival : b->color, share);
  node.uv = chiaro_point_mix (a->uv, b->uv, share);

  for (int side = 0; side < 2; side++)
    {
      ChiaroShade from = chiaro_node_get_shade (a, side, usual);
      ChiaroShade to = chiaro_node_get_shade (b, side, usual);

      node.shade_flags[side] = a->shade_flags[side] | b->shade_flags[side];
      node.shades[side] = (ChiaroShade) {
        from.extent + (to.extent - from.extent) * share,
        from.height + (to.height - from.height) * share,
        { chiaro_point_mix (from.profile[0], to.profile[0], share),
          chiaro_point_mix (from.profile[1], to.profile[1], share) },
        chiaro_blend_space_mix (CHIARO_BLEND_PERCEPTUAL, from.color, to.color, share),
      };
    }

  return node;
}
