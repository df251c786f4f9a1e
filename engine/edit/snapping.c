/* A point that snaps to an edge lies on its curve, and a segment between two such points is cut
 * from that curve. So shapes that were drawn against each other leave no gap at any size. */
#include "edit/anchors.h"
#include "edit/nodes.h"
#include "scene/scene.h"

/* As a share of its length. Chosen: how far from an edge a segment may run to be taken for it. A
 * quarter circle is 0.21 from its chord. */
#define NEARLY 0.25

/* Chosen: a node is caught from this many times as far as an edge. */
#define NODE_PULL 1.5

/* The draft is last, as it wins among equals. */
static GPtrArray *
list_targets (const ChiaroSnapping *snapping)
{
  GPtrArray *targets = g_ptr_array_new ();

  if (snapping->scene)
    CHIARO_FOR_OBJECTS (object, snapping->scene)
      if (chiaro_object_is_visible (object) &&
          object->shapes != chiaro_scene_get_object (snapping->scene, snapping->number)->shapes)
        g_ptr_array_add (targets, object);
  if (snapping->draft)
    g_ptr_array_add (targets, (gpointer) snapping->draft);

  return targets;
}

static gboolean
is_moving (const ChiaroSnapping *snapping, const ChiaroCursor *at, gboolean on_segment)
{
  const ChiaroAnchor *next = on_segment ? chiaro_cursor_following (at) : NULL;

  return snapping->is_moving && at->object == snapping->draft &&
         (at->node->marks || (next && at->node[next - at->anchor].marks));
}

gboolean
chiaro_snap_point (const ChiaroSnapping *snapping, ChiaroPoint *p)
{
  g_autoptr (GPtrArray) targets = list_targets (snapping);
  ChiaroPick            best = { .anchor = -1 };

  for (int on_segment = 0; on_segment < 2 && best.anchor < 0; on_segment++)
    {
      double reach = snapping->reach * (on_segment ? 1 : NODE_PULL);

      for (guint i = 0; i < targets->len; i++)
        CHIARO_FOR_ANCHORS (at, targets->pdata[i])
          {
            ChiaroPick pick = chiaro_cursor_pick (&at, *p, reach, on_segment);

            if (pick.anchor < 0 || is_moving (snapping, &at, on_segment))
              continue;

            best = pick;
            reach = chiaro_point_distance (pick.point, *p);
          }
    }

  if (best.anchor >= 0)
    *p = best.point;
  return best.anchor >= 0;
}

/* The anchors at the ends of the part of a segment from `t0` to `t1`, which is greater. */
static void
cut (const ChiaroCursor *at, double t0, double t1, ChiaroAnchor ends[2])
{
  ends[0] = *at->anchor;
  ends[1] = *chiaro_cursor_following (at);
  if (t1 < 1)
    ends[1] = chiaro_anchors_split (&ends[0], &ends[1], t1);
  if (t0 > 0)
    ends[0] = chiaro_anchors_split (&ends[0], &ends[1], t0 / t1);
}

/* Of several, it takes the one nearest to the segment as it is, and at most `reach` from that. */
static gboolean
follow_edge (const ChiaroSnapping *snapping, ChiaroAnchor *from, ChiaroAnchor *to, double reach)
{
  g_autoptr (GPtrArray) targets = list_targets (snapping);
  ChiaroBezier          own = chiaro_bezier_between (from, to);
  ChiaroPoint           middle = chiaro_bezier_at (&own, 0.5);
  gboolean              is_found = FALSE;

  for (guint i = 0; i < targets->len; i++)
    CHIARO_FOR_ANCHORS (at, targets->pdata[i])
      {
        ChiaroPick   a = chiaro_cursor_pick (&at, from->point, CHIARO_ON_STROKE, TRUE);
        ChiaroPick   b = chiaro_cursor_pick (&at, to->point, CHIARO_ON_STROKE, TRUE);
        ChiaroAnchor ends[2];
        ChiaroBezier part;

        if (a.anchor < 0 || b.anchor < 0 || a.t == b.t || is_moving (snapping, &at, TRUE))
          continue;

        cut (&at, MIN (a.t, b.t), MAX (a.t, b.t), ends);
        part = chiaro_bezier_between (&ends[0], &ends[1]);
        if (chiaro_point_distance (chiaro_bezier_at (&part, 0.5), middle) > reach)
          continue;

        reach = chiaro_point_distance (chiaro_bezier_at (&part, 0.5), middle);
        if (chiaro_anchors_are_straight (at.anchor, chiaro_cursor_following (&at)))
          {
            from->out = from->point;
            to->in = to->point;
          }
        else
          {
            from->out = a.t < b.t ? ends[0].out : ends[1].in;
            to->in = a.t < b.t ? ends[1].in : ends[0].out;
          }
        is_found = TRUE;
      }

  return is_found;
}

gboolean
chiaro_snap_segment (const ChiaroSnapping *snapping, ChiaroAnchor *from, ChiaroAnchor *to)
{
  return follow_edge (snapping, from, to, INFINITY);
}

void
chiaro_snap_selection (const ChiaroSnapping *snapping, ChiaroObject *object)
{
  CHIARO_FOR_ANCHORS (at, object)
    {
      ChiaroAnchor *next = chiaro_cursor_following (&at);

      if (next && ! at.node->marks != ! at.node[next - at.anchor].marks)
        follow_edge (snapping, at.anchor, next,
                     NEARLY * chiaro_point_distance (at.anchor->point, next->point));
    }
}
