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

gpointer
chiaro_values_locate (const ChiaroAnchorValues *values, ChiaroValueKind kind)
{
  gsize offset = offsetof (ChiaroAnchorValues, color);

  for (ChiaroValueKind before = 0; before < kind; before++)
    offset += chiaro_value_get_class (before)->size;
  g_assert (offset + chiaro_value_get_class (kind)->size <= sizeof *values);

  return (char *) values + offset;
}

ChiaroAnchorValues
chiaro_shape_get_values (const ChiaroShape *shape, gsize anchor)
{
  ChiaroNode         node = g_array_index (shape->nodes, ChiaroNode, anchor);
  ChiaroAnchorValues values = { .origin = node.origin, .marks = node.marks };

  for (int kind = 0; kind < CHIARO_N_VALUE_KINDS; kind++)
    {
      gconstpointer value =
          shape->values[kind] ? chiaro_shape_get_value (shape, kind, anchor) : NULL;

      values.has[kind] = value != NULL;
      if (value)
        memcpy (chiaro_values_locate (&values, kind), value, chiaro_value_get_class (kind)->size);
    }

  return values;
}

static void
append_values (ChiaroShape *shape, const ChiaroAnchorValues *values)
{
  g_array_append_vals (shape->nodes, &(ChiaroNode) { values->origin, values->marks }, 1);
  for (int kind = 0; kind < CHIARO_N_VALUE_KINDS; kind++)
    if (values->has[kind])
      chiaro_shape_set_value (shape, kind, shape->nodes->len - 1,
                              chiaro_values_locate (values, kind),
                              chiaro_value_get_class (kind)->size);
}

GPtrArray *
chiaro_shape_get_strands (const ChiaroShape *shape)
{
  GPtrArray *strands = g_ptr_array_new_with_free_func ((GDestroyNotify) chiaro_strand_free);
  gsize      number = 0;

  for (guint s = 0; s < shape->strokes->len; s++)
    {
      const ChiaroStroke *stroke = &g_array_index (shape->strokes, ChiaroStroke, s);
      ChiaroStrand       *strand = chiaro_strand_new ();

      *strand = (ChiaroStrand) { strand->beads, stroke->closed, stroke->curve_type, stroke->sides };
      for (gsize i = 0; i < stroke->n_anchors; i++)
        g_array_append_vals (
            strand->beads,
            &(ChiaroBead) { stroke->anchors[i], chiaro_shape_get_values (shape, number++) }, 1);
      g_ptr_array_add (strands, strand);
    }

  return strands;
}

void
chiaro_shape_set_strands (ChiaroShape *shape, const GPtrArray *strands)
{
  g_array_set_size (shape->strokes, 0);
  g_array_set_size (shape->nodes, 0);
  chiaro_shape_copy_values (shape, NULL);

  for (guint s = 0; s < strands->len; s++)
    {
      const ChiaroStrand *strand = strands->pdata[s];
      ChiaroStroke        stroke = { g_new (ChiaroAnchor, strand->beads->len), strand->beads->len,
                                     strand->closed, strand->curve_type, strand->sides };

      for (int i = 0; i < chiaro_strand_length (strand); i++)
        {
          stroke.anchors[i] = chiaro_anchor_clamp (chiaro_strand_bead (strand, i)->anchor);
          append_values (shape, &chiaro_strand_bead (strand, i)->node);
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

static gboolean
is_two_sided (const ChiaroAnchorValues *node)
{
  return node->has[CHIARO_VALUE_RIGHT] || node->has[CHIARO_VALUE_RIGHT_FREE];
}

/* The node with its right side in the place of its left. */
static ChiaroAnchorValues
take_right (ChiaroAnchorValues node)
{
  if (is_two_sided (&node))
    {
      node.color = node.right;
      node.has[CHIARO_VALUE_COLOR] = node.has[CHIARO_VALUE_RIGHT];
      node.has[CHIARO_VALUE_FREE] = node.has[CHIARO_VALUE_RIGHT_FREE];
    }

  return node;
}

static void
give_right (ChiaroAnchorValues *node, const ChiaroAnchorValues *left_of)
{
  node->right = left_of->color;
  node->has[CHIARO_VALUE_RIGHT] = left_of->has[CHIARO_VALUE_COLOR];
  node->has[CHIARO_VALUE_RIGHT_FREE] = left_of->has[CHIARO_VALUE_FREE];
}

void
chiaro_node_swap_sides (ChiaroAnchorValues *node)
{
  if (is_two_sided (node))
    {
      ChiaroAnchorValues old = *node;

      *node = take_right (old);
      give_right (node, &old);
    }

  for (int kind = 0; kind < CHIARO_N_VALUE_KINDS; kind++)
    if (node->has[kind] && chiaro_value_get_class (kind)->swap_sides)
      chiaro_value_get_class (kind)->swap_sides (chiaro_values_locate (node, kind));
}

void
chiaro_strand_swap_sides (ChiaroStrand *strand)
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
      if (bead.node.has[CHIARO_VALUE_COLOR] && bead.node.has[CHIARO_VALUE_ARRIVAL])
        {
          bead.node.color = bead.node.arrival;
          bead.node.arrival = g_array_index (old, ChiaroBead, i).node.color;
        }
      *chiaro_strand_bead (strand, -1 - i) = bead;
    }
  chiaro_strand_swap_sides (strand);
}

void
chiaro_strand_transform (ChiaroStrand *strand, ChiaroMatrix matrix)
{
  for (int i = 0; i < chiaro_strand_length (strand); i++)
    chiaro_strand_bead (strand, i)->anchor =
        chiaro_anchor_transform (chiaro_strand_bead (strand, i)->anchor, &matrix);
  if (chiaro_matrix_determinant (matrix) < 0)
    chiaro_strand_swap_sides (strand);
}

void
chiaro_strand_scale_values (ChiaroStrand *strand, double factor)
{
  for (int kind = 0; kind < CHIARO_N_VALUE_KINDS; kind++)
    for (int i = 0; chiaro_value_get_class (kind)->scale && i < chiaro_strand_length (strand); i++)
      if (chiaro_strand_bead (strand, i)->node.has[kind])
        chiaro_value_get_class (kind)->scale (
            chiaro_values_locate (&chiaro_strand_bead (strand, i)->node, kind), factor);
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

static void
mix_left (const ChiaroAnchorValues *a,
          const ChiaroAnchorValues *b,
          double                    share,
          ChiaroBlendSpace          space,
          ChiaroAnchorValues       *node)
{
  node->has[CHIARO_VALUE_FREE] = a->has[CHIARO_VALUE_FREE] || b->has[CHIARO_VALUE_FREE];
  node->has[CHIARO_VALUE_COLOR] = a->has[CHIARO_VALUE_COLOR] && b->has[CHIARO_VALUE_COLOR];
  if (node->has[CHIARO_VALUE_COLOR])
    node->color = chiaro_blend_space_mix (
        space, a->color, b->has[CHIARO_VALUE_ARRIVAL] ? b->arrival : b->color, share);
}

ChiaroAnchorValues
chiaro_node_mix (const ChiaroAnchorValues *a,
                 const ChiaroAnchorValues *b,
                 double                    share,
                 const ChiaroSettings     *settings)
{
  ChiaroAnchorValues node = { .uv = chiaro_point_mix (a->uv, b->uv, share) };

  node.has[CHIARO_VALUE_UV] = a->has[CHIARO_VALUE_UV] && b->has[CHIARO_VALUE_UV];
  mix_left (a, b, share, settings->blend_space, &node);
  if (is_two_sided (a) || is_two_sided (b))
    {
      ChiaroAnchorValues rights[] = { take_right (*a), take_right (*b), { 0 } };

      mix_left (&rights[0], &rights[1], share, settings->blend_space, &rights[2]);
      give_right (&node, &rights[2]);
    }

  for (int kind = 0; kind < CHIARO_N_VALUE_KINDS; kind++)
    if (chiaro_value_get_class (kind)->mix && (a->has[kind] || b->has[kind]))
      {
        node.has[kind] = TRUE;
        chiaro_value_get_class (kind)->mix (a->has[kind] ? chiaro_values_locate (a, kind) : NULL,
                                            b->has[kind] ? chiaro_values_locate (b, kind) : NULL,
                                            share, settings, chiaro_values_locate (&node, kind));
      }

  return node;
}
