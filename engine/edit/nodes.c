#include "edit/nodes.h"

#include "edit/anchors.h"
#include "edit/compounds.h"

/* Chosen: more selected ends than these are not paired, which takes cubic time. */
#define MAX_ENDS 200

void
chiaro_object_unmark (ChiaroObject *object)
{
  CHIARO_FOR_ANCHORS (at, object)
    at.node->marks = CHIARO_MARK_NONE;
}

void
chiaro_object_drop_empty_shapes (ChiaroObject *object)
{
  for (guint i = object->shapes->len; i-- > 0;)
    if (((ChiaroShape *) object->shapes->pdata[i])->strokes->len == 0)
      g_ptr_array_remove_index (object->shapes, i);
}

void
chiaro_shape_add_strand (ChiaroShape *shape, ChiaroStrand *strand)
{
  g_autoptr (GPtrArray) strands = chiaro_shape_get_strands (shape);

  g_ptr_array_add (strands, strand);
  chiaro_shape_set_strands (shape, strands);
}

void
chiaro_strand_forget_origins (ChiaroStrand *strand)
{
  for (int i = 0; i < chiaro_strand_length (strand); i++)
    chiaro_strand_bead (strand, i)->node.origin = 0;
}

static gboolean
is_marked (const ChiaroStrand *strand, int i)
{
  return chiaro_strand_bead (strand, i)->node.marks != 0;
}

/* Calls `change` for each stroke that has a selected anchor. It may append others to `strands`. */
static void
change_marked (ChiaroObject *object, void (*change) (ChiaroStrand *strand, GPtrArray *strands))
{
  g_autoptr (GArray)    strokes = chiaro_object_list_strokes (object);
  g_autoptr (GPtrArray) strands = NULL;

  for (guint i = strokes->len; i-- > 0;)
    {
      const ChiaroCursor *at = &g_array_index (strokes, ChiaroCursor, i);

      if (chiaro_stroke_is_marked (at))
        {
          strands = strands ? strands : chiaro_shape_get_strands (at->shape);
          change (strands->pdata[at->stroke_index], strands);
        }
      if (strands && at->stroke_index == 0)
        {
          chiaro_shape_set_strands (at->shape, strands);
          g_clear_pointer (&strands, g_ptr_array_unref);
        }
    }
  chiaro_object_drop_empty_shapes (object);
}

/* Adding and deleting */

static gboolean
has_anchor_near (const ChiaroStroke *stroke, ChiaroPoint p, double reach)
{
  for (gsize i = 0; i < stroke->n_anchors; i++)
    if (chiaro_point_distance (stroke->anchors[i].point, p) <= reach)
      return TRUE;

  return FALSE;
}

void
chiaro_object_add_node (ChiaroObject *object, ChiaroPoint p)
{
  g_autoptr (GArray) hits = g_array_new (FALSE, FALSE, sizeof (ChiaroPick));
  double             reach = MAX (chiaro_object_get_node_reach (object), CHIARO_ON_STROKE);
  int                last_curve = -1;

  CHIARO_FOR_ANCHORS (at, object)
    {
      ChiaroPick hit = chiaro_cursor_pick (&at, p, reach, TRUE);

      if (hit.anchor >= 0 && at.curve != last_curve && ! has_anchor_near (at.stroke, p, reach))
        {
          g_array_append_val (hits, hit);
          last_curve = at.curve;
        }
    }

  /* Backward, as each changes the numbers of the anchors after it. */
  for (guint i = hits->len; i-- > 0;)
    {
      ChiaroPick            hit = g_array_index (hits, ChiaroPick, i);
      ChiaroCursor          at = chiaro_cursor_at (object, hit.anchor);
      g_autoptr (GPtrArray) strands = chiaro_shape_get_strands (at.shape);

      chiaro_strand_insert (strands->pdata[at.stroke_index], at.index, hit.t, &object->settings);
      chiaro_shape_set_strands (at.shape, strands);
    }

  CHIARO_FOR_ANCHORS (at, object)
    if (chiaro_point_distance (at.anchor->point, p) <= reach)
      at.node->marks = CHIARO_MARK_BOTH;
}

static void
add_on_edge (const ChiaroEditState *state, const ChiaroPoint points[2])
{
  chiaro_edit_fix_colors (state);
  chiaro_object_unmark (state->draft);
  chiaro_object_add_node (state->draft, points[0]);
}

/* Of each edge between selected nodes, or of the one after the only one. */
static GArray *
list_middles (const ChiaroObject *object)
{
  GArray  *places = g_array_new (FALSE, FALSE, sizeof (ChiaroPoint));
  gboolean is_alone = chiaro_object_has_lone_node (object);

  CHIARO_FOR_ANCHORS (at, object)
    if (at.node->marks && chiaro_cursor_following (&at) &&
        (is_alone ? places->len == 0
                  : at.node[chiaro_cursor_following (&at) - at.anchor].marks != 0))
      {
        ChiaroBezier bezier = chiaro_cursor_segment (&at);

        g_array_append_vals (places, (ChiaroPoint[]) { chiaro_bezier_at (&bezier, 0.5) }, 1);
      }

  return places;
}

static int
count_middles (const ChiaroEditState *state, ChiaroPoint points[2])
{
  g_autoptr (GArray) places = list_middles (state->draft);

  return (int) places->len;
}

static void
add_halfway (const ChiaroEditState *state, const ChiaroPoint points[2])
{
  g_autoptr (GArray) places = list_middles (state->draft);

  chiaro_edit_fix_colors (state);
  chiaro_object_unmark (state->draft);
  for (guint i = 0; i < places->len; i++)
    chiaro_object_add_node (state->draft, g_array_index (places, ChiaroPoint, i));
}

/* A closed stroke goes with its last but one anchor. */
static void
delete_beads (ChiaroStrand *strand, GPtrArray *strands)
{
  int n_before = chiaro_strand_length (strand);

  for (int i = n_before - 1; i >= 0; i--)
    if (is_marked (strand, i))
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

static void
delete_nodes (const ChiaroEditState *state, const ChiaroPoint points[2])
{
  change_marked (state->draft, delete_beads);
}

/* Cusps and smooth nodes */

static void
make_cusps (const ChiaroEditState *state, const ChiaroPoint points[2])
{
  CHIARO_FOR_ANCHORS (at, state->draft)
    if (at.node->marks)
      *at.anchor = chiaro_anchor_at (at.anchor->point);
}

/* From the anchor to the end of its arm, or a third of the way to its neighbor if it has none. */
static ChiaroPoint
measure_arm (ChiaroPoint from, ChiaroPoint end, const ChiaroAnchor *neighbor)
{
  return chiaro_point_sub (
      chiaro_point_equal (from, end) ? chiaro_point_mix (from, neighbor->point, 1.0 / 3) : end,
      from);
}

static void
make_smooth (const ChiaroEditState *state, const ChiaroPoint points[2])
{
  CHIARO_FOR_ANCHORS (at, state->draft)
    if (at.node->marks && chiaro_cursor_preceding (&at) && chiaro_cursor_following (&at))
      {
        ChiaroPoint p = at.anchor->point;
        ChiaroPoint in = measure_arm (p, at.anchor->in, chiaro_cursor_preceding (&at));
        ChiaroPoint out = measure_arm (p, at.anchor->out, chiaro_cursor_following (&at));
        ChiaroPoint way = chiaro_point_sub (chiaro_point_unit (out), chiaro_point_unit (in));

        way = chiaro_point_unit (chiaro_point_length (way) > 0 ? way : chiaro_point_turn (out));
        *at.anchor = chiaro_anchor_clamp (
            (ChiaroAnchor) { chiaro_point_step (p, way, -chiaro_point_length (in)), p,
                             chiaro_point_step (p, way, chiaro_point_length (out)) });
      }
}

/* Joining, breaking and reversing */

static GArray *
list_ends (const ChiaroObject *object)
{
  GArray *ends = g_array_new (FALSE, FALSE, sizeof (ChiaroCursor));

  CHIARO_FOR_ANCHORS (at, object)
    if (at.node->marks && ! chiaro_cursor_preceding (&at) != ! chiaro_cursor_following (&at))
      g_array_append_val (ends, at);

  return ends;
}

/* A stroke of two anchors would close on one. */
static gboolean
find_pair (const ChiaroObject *object, double reach, ChiaroCursor pair[2])
{
  g_autoptr (GArray)  ends = list_ends (object);
  const ChiaroCursor *all = (const ChiaroCursor *) ends->data;
  gboolean            is_found = FALSE;

  for (guint i = 0; i < ends->len && ends->len <= MAX_ENDS; i++)
    for (guint k = i + 1; k < ends->len; k++)
      if ((all[i].stroke != all[k].stroke || all[i].stroke->n_anchors > 2) &&
          chiaro_point_distance (all[i].anchor->point, all[k].anchor->point) <= reach)
        {
          reach = chiaro_point_distance (all[i].anchor->point, all[k].anchor->point);
          pair[0] = all[i];
          pair[1] = all[k];
          is_found = TRUE;
        }

  return is_found;
}

/* The last bead of `head` becomes part of the first of `tail`, halfway between them. */
static void
weld_ends (ChiaroStrand *head, ChiaroStrand *tail)
{
  ChiaroAnchor  last = chiaro_strand_bead (head, -1)->anchor;
  ChiaroAnchor *first = &chiaro_strand_bead (tail, 0)->anchor;
  ChiaroPoint   middle = chiaro_point_mix (last.point, first->point, 0.5);

  *first = chiaro_anchor_move (*first, chiaro_point_sub (middle, first->point));
  first->in = chiaro_anchor_move (last, chiaro_point_sub (middle, last.point)).in;
  g_array_set_size (head->beads, head->beads->len - 1);
}

/* The first keeps its direction and its shape. */
static void
join_pair (const ChiaroCursor pair[2])
{
  g_autoptr (GPtrArray) own = chiaro_shape_get_strands (pair[0].shape);
  g_autoptr (GPtrArray) others = pair[0].shape == pair[1].shape
                                     ? g_ptr_array_ref (own)
                                     : chiaro_shape_get_strands (pair[1].shape);
  ChiaroStrand         *first = own->pdata[pair[0].stroke_index];
  ChiaroStrand         *second = others->pdata[pair[1].stroke_index];
  gboolean              is_head = pair[0].index > 0;

  if (first != second && is_head == (pair[1].index > 0))
    chiaro_strand_reverse (second);
  weld_ends (is_head ? first : second, is_head ? second : first);

  first->closed = first == second;
  if (first != second)
    {
      g_array_insert_vals (first->beads, is_head ? first->beads->len : 0, second->beads->data,
                           second->beads->len);
      g_array_set_size (second->beads, 0);
    }
  chiaro_strand_forget_origins (first);
  chiaro_shape_set_strands (pair[1].shape, others);
  chiaro_shape_set_strands (pair[0].shape, own);
}

void
chiaro_object_join_ends (ChiaroObject *object, double reach)
{
  ChiaroCursor pair[2];

  while (find_pair (object, reach, pair))
    join_pair (pair);
  chiaro_object_drop_empty_shapes (object);
}

static int
can_join (const ChiaroEditState *state, ChiaroPoint points[2])
{
  ChiaroCursor pair[2];

  return find_pair (state->draft, INFINITY, pair);
}

static void
join (const ChiaroEditState *state, const ChiaroPoint points[2])
{
  chiaro_object_join_ends (state->draft, INFINITY);
}

static int
can_break (const ChiaroEditState *state, ChiaroPoint points[2])
{
  CHIARO_FOR_ANCHORS (at, state->draft)
    if (at.node->marks && chiaro_cursor_preceding (&at) && chiaro_cursor_following (&at))
      return TRUE;

  return FALSE;
}

/* Of two new ends, the one that a click finds stays selected, so that it can be pulled away. */
static void
break_strand (ChiaroStrand *strand, GPtrArray *strands)
{
  g_autoptr (ChiaroStrand) old = g_memdup2 (strand, sizeof *strand);
  int                      n = chiaro_strand_length (old), start = 0;
  int                      length = old->closed ? n + 1 : n;

  while (old->closed && ! is_marked (old, start))
    start++;

  strand->beads = g_array_new (FALSE, FALSE, sizeof (ChiaroBead));
  strand->closed = FALSE;
  for (int i = 0; i < length; i++)
    {
      ChiaroBead bead = *chiaro_strand_bead (old, start + i);
      gboolean   is_cut = bead.node.marks && i > 0 && i < length - 1;

      bead.node.origin = 0;
      bead.node.marks = is_cut || (i == 0 && old->closed) ? CHIARO_MARK_NONE : bead.node.marks;
      g_array_append_val (strand->beads, bead);
      if (! is_cut)
        continue;

      strand = chiaro_strand_new ();
      *strand = (ChiaroStrand) { strand->beads, FALSE, old->curve_type, old->sides };
      bead.node.marks = CHIARO_MARK_BOTH;
      g_array_append_val (strand->beads, bead);
      g_ptr_array_add (strands, strand);
    }
}

static void
break_nodes (const ChiaroEditState *state, const ChiaroPoint points[2])
{
  chiaro_edit_fix_colors (state);
  change_marked (state->draft, break_strand);
}

/* What was on its left is on its new left, and so changes sides. */
static void
reverse_strand (ChiaroStrand *strand, GPtrArray *strands)
{
  chiaro_strand_reverse (strand);
  chiaro_strand_swap_sides (strand);
  chiaro_strand_forget_origins (strand);
}

static void
reverse (const ChiaroEditState *state, const ChiaroPoint points[2])
{
  change_marked (state->draft, reverse_strand);
}

const ChiaroAction chiaro_node_actions[] = {
  { "add-on-edge", NULL, add_on_edge },
  { "add-halfway", count_middles, add_halfway },
  { "delete", chiaro_anchors_count_marks, delete_nodes },
  { "cusp", chiaro_anchors_count_marks, make_cusps },
  { "smooth", can_break, make_smooth },
  { "join", can_join, join },
  { "break", can_break, break_nodes },
  { "reverse", chiaro_anchors_count_marks, reverse },
  { 0 },
};
