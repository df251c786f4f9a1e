#include "edit/nodes.h"

#include "edit/strand.h"

/* In px: what counts as lying on a stroke. Derived: what a weld of 0 joins. */
#define ON_STROKE 0.01

/* Pieces of a segment that are searched for a crossing, and halvings of the one that has it. */
#define N_PIECES   32
#define N_HALVINGS 40

double
chiaro_scene_get_node_reach (const ChiaroScene *scene)
{
  return MAX (scene->settings.mesh.weld, ON_STROKE);
}

static gboolean
has_anchor_near (const ChiaroStroke *stroke, ChiaroPoint p, double reach)
{
  for (gsize i = 0; i < stroke->n_anchors; i++)
    if (chiaro_point_distance (stroke->anchors[i].point, p) <= reach)
      return TRUE;

  return FALSE;
}

void
chiaro_scene_add_edge_node (ChiaroScene *scene, ChiaroPoint p)
{
  g_autoptr (GArray) hits = g_array_new (FALSE, FALSE, sizeof (ChiaroHit));
  double             reach = chiaro_scene_get_node_reach (scene);
  int                last_curve = -1;

  CHIARO_FOR_ANCHORS (at, scene)
    {
      ChiaroHit hit = chiaro_cursor_find_place (&at, p, reach);

      if (hit.at.anchor && at.curve != last_curve && ! has_anchor_near (at.stroke, p, reach))
        {
          g_array_append_val (hits, hit);
          last_curve = at.curve;
        }
    }

  for (guint i = 0; i < hits->len; i++)
    {
      ChiaroHit             hit = g_array_index (hits, ChiaroHit, i);
      g_autoptr (GPtrArray) strands = chiaro_shape_get_strands (hit.at.shape);

      chiaro_strand_insert (strands->pdata[hit.at.stroke_index], hit.at.index, hit.t,
                            &scene->settings);
      chiaro_shape_set_strands (hit.at.shape, strands);
    }
  chiaro_marks_set_node (scene, p, reach, CHIARO_MARK_BOTH);
}

static void
add_open_stroke (ChiaroShape *shape, const ChiaroBead *beads, guint n_beads)
{
  g_autoptr (GPtrArray) strands = chiaro_shape_get_strands (shape);
  ChiaroStrand         *strand = chiaro_strand_new ();

  g_array_append_vals (strand->beads, beads, n_beads);
  g_ptr_array_add (strands, strand);
  chiaro_shape_set_strands (shape, strands);
}

void
chiaro_scene_add_inner_node (ChiaroScene *scene, guint shape, ChiaroPoint p, ChiaroColor color)
{
  ChiaroBead bead = { chiaro_anchor_at (p),
                      { .has_color = TRUE, .color = color, .marks = CHIARO_MARK_BOTH } };

  add_open_stroke (scene->shapes->pdata[shape], &bead, 1);
}

/* Keeps in `found` the nearest crossing on each side of `middle`, as a multiple of `way`. */
static void
cross_segment (const ChiaroBezier *bezier, ChiaroPoint middle, ChiaroPoint way, double found[2])
{
#define IS_RIGHT(t) \
  (chiaro_point_cross (way, chiaro_point_sub (chiaro_bezier_at (bezier, t), middle)) > 0)

  for (int piece = 0; piece < N_PIECES; piece++)
    {
      double low = (double) piece / N_PIECES, high = (piece + 1.0) / N_PIECES, along;

      if (IS_RIGHT (low) == IS_RIGHT (high))
        continue;
      for (int i = 0; i < N_HALVINGS; i++)
        *(IS_RIGHT ((low + high) / 2) == IS_RIGHT (low) ? &low : &high) = (low + high) / 2;

      along = chiaro_point_dot (way, chiaro_point_sub (chiaro_bezier_at (bezier, low), middle));
      found[along > 0] = fmin (found[along > 0], fabs (along));
    }
}

gboolean
chiaro_scene_fit_split (const ChiaroScene *scene, guint shape, ChiaroPoint ends[2])
{
  ChiaroPoint middle = chiaro_point_mix (ends[0], ends[1], 0.5);
  ChiaroPoint way = chiaro_point_unit (chiaro_point_sub (ends[1], ends[0]));
  double      found[2] = { INFINITY, INFINITY };

  CHIARO_FOR_ANCHORS (at, scene)
    if (at.shape_index == shape && chiaro_cursor_following (&at))
      {
        ChiaroBezier bezier = chiaro_cursor_segment (&at);

        cross_segment (&bezier, middle, way, found);
      }

  for (int i = 0; i < 2; i++)
    if (! chiaro_scene_find_anchor (scene, ends[i], ON_STROKE).at.anchor &&
        ! chiaro_scene_find_segment (scene, ends[i], ON_STROKE).at.anchor)
      {
        if (isinf (found[i]))
          return FALSE;
        ends[i] = chiaro_point_step (middle, way, i ? found[i] : -found[i]);
      }

  return chiaro_point_distance (ends[0], ends[1]) > 2 * chiaro_scene_get_node_reach (scene);
}

/* The shape's own anchor at `p`, or failing that any. */
static ChiaroBead
copy_end (const ChiaroScene *scene, guint shape, ChiaroPoint p)
{
  ChiaroBead bead = { .anchor = chiaro_anchor_at (p) };
  gboolean   is_own = FALSE;

  CHIARO_FOR_ANCHORS (at, scene)
    if (! is_own &&
        chiaro_point_distance (at.anchor->point, p) <= chiaro_scene_get_node_reach (scene))
      {
        bead = (ChiaroBead) { chiaro_anchor_at (at.anchor->point), *at.node };
        is_own = at.shape_index == shape;
      }
  bead.node.origin = 0;

  return bead;
}

void
chiaro_scene_split (ChiaroScene *scene, guint shape, const ChiaroPoint ends[2])
{
  ChiaroBead beads[2];

  for (int i = 0; i < 2; i++)
    {
      chiaro_scene_add_edge_node (scene, ends[i]);
      beads[i] = copy_end (scene, shape, ends[i]);
    }
  add_open_stroke (scene->shapes->pdata[shape], beads, 2);
}
