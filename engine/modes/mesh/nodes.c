#include "modes/mesh/nodes.h"

#include "edit/anchors.h"
#include "edit/nodes.h"

/* Pieces of a segment that are searched for a crossing, and halvings of the one that has it. */
#define N_PIECES   32
#define N_HALVINGS 40

double
chiaro_mesh_get_node_reach (const ChiaroObject *object)
{
  return MAX (object->settings.mesh.weld, CHIARO_ON_STROKE);
}

static void
add_open_stroke (ChiaroShape *shape, const ChiaroBead *beads, guint n_beads)
{
  ChiaroStrand *strand = chiaro_strand_new ();

  g_array_append_vals (strand->beads, beads, n_beads);
  chiaro_shape_add_strand (shape, strand);
}

void
chiaro_mesh_add_inner_node (ChiaroObject *object, guint shape, ChiaroPoint p, ChiaroColor color)
{
  ChiaroBead bead = {
    chiaro_anchor_at (p),
    { .has[CHIARO_VALUE_COLOR] = TRUE, .color = color, .marks = CHIARO_MARK_BOTH }
  };

  add_open_stroke (object->shapes->pdata[shape], &bead, 1);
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
chiaro_mesh_fit_split (const ChiaroObject *object, guint shape, ChiaroPoint ends[2])
{
  ChiaroPoint middle = chiaro_point_mix (ends[0], ends[1], 0.5);
  ChiaroPoint way = chiaro_point_unit (chiaro_point_sub (ends[1], ends[0]));
  double      found[2] = { INFINITY, INFINITY };

  CHIARO_FOR_ANCHORS (at, object)
    if (at.shape_index == shape && chiaro_cursor_following (&at))
      {
        ChiaroBezier bezier = chiaro_cursor_segment (&at);

        cross_segment (&bezier, middle, way, found);
      }

  for (int i = 0; i < 2; i++)
    if (chiaro_object_pick (object, ends[i], CHIARO_ON_STROKE, FALSE).anchor < 0 &&
        chiaro_object_pick (object, ends[i], CHIARO_ON_STROKE, TRUE).anchor < 0)
      {
        if (isinf (found[i]))
          return FALSE;
        ends[i] = chiaro_point_step (middle, way, i ? found[i] : -found[i]);
      }

  return chiaro_point_distance (ends[0], ends[1]) > 2 * chiaro_mesh_get_node_reach (object);
}

/* The shape's own anchor at `p`, or failing that any. */
static ChiaroBead
copy_end (const ChiaroObject *object, guint shape, ChiaroPoint p)
{
  ChiaroBead bead = { .anchor = chiaro_anchor_at (p) };
  gboolean   is_own = FALSE;

  CHIARO_FOR_ANCHORS (at, object)
    if (! is_own &&
        chiaro_point_distance (at.anchor->point, p) <= chiaro_mesh_get_node_reach (object))
      {
        bead = (ChiaroBead) { chiaro_anchor_at (at.anchor->point),
                              chiaro_shape_get_values (at.shape, chiaro_cursor_place (&at)) };
        is_own = at.shape_index == shape;
      }
  bead.node.origin = 0;

  return bead;
}

void
chiaro_mesh_split (ChiaroObject *object, guint shape, const ChiaroPoint ends[2])
{
  ChiaroBead beads[2];

  for (int i = 0; i < 2; i++)
    {
      chiaro_object_add_node (object, ends[i]);
      beads[i] = copy_end (object, shape, ends[i]);
    }
  add_open_stroke (object->shapes->pdata[shape], beads, 2);
}
