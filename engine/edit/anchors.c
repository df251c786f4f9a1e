#include "edit/anchors.h"

/* Chosen: the sine of the angle up to which two arms count as one line, and turn together. */
#define SMOOTH 0.02

/* In px. Chosen: segments whose distances differ by less are equally near. */
#define SAME_DISTANCE 1e-6

#define NO_PICK ((ChiaroPick) { .anchor = -1 })

int
chiaro_anchors_count_marks (const ChiaroEditState *state, ChiaroPoint points[2])
{
  int n = 0;

  CHIARO_FOR_ANCHORS (at, state->draft)
    n += at.node->marks != 0;

  return n;
}

gboolean
chiaro_object_has_lone_node (const ChiaroObject *object)
{
  const ChiaroAnchor *first = NULL;
  double              reach = chiaro_object_get_node_reach (object);

  CHIARO_FOR_ANCHORS (at, object)
    if (at.node->marks && ! first)
      first = at.anchor;
    else if (at.node->marks && chiaro_point_distance (at.anchor->point, first->point) > reach)
      return FALSE;

  return first != NULL;
}

/* 0 is the one that comes in, and 1 the one that goes out. NULL if it is not shown. */
static ChiaroPoint *
get_arm (const ChiaroCursor *at, int arm)
{
  ChiaroPoint *end = arm ? &at->anchor->out : &at->anchor->in;

  return at->node->marks && (arm ? chiaro_cursor_following (at) : chiaro_cursor_preceding (at)) &&
                 ! chiaro_point_equal (*end, at->anchor->point)
             ? end
             : NULL;
}

ChiaroHandles *
chiaro_anchors_list_handles (const ChiaroObject *object)
{
  ChiaroHandles *handles = chiaro_handles_new (chiaro_object_count_anchors (object));
  gboolean       has_arms = chiaro_object_has_lone_node (object);

  CHIARO_FOR_ANCHORS (at, object)
    {
      const ChiaroAnchor *next = chiaro_cursor_following (&at);

      handles->at[at.number] = (ChiaroHandle) {
        CHIARO_HANDLE_NODE,
        at.node->marks,
        at.anchor->point,
        .parent = -1,
        .stroke = at.curve,
        .next = next ? at.number + (int) (next - at.anchor) : -1,
        .bend = { at.anchor->out, next ? next->in : at.anchor->out },
        .has_arm = { has_arms && get_arm (&at, 0), has_arms && get_arm (&at, 1) },
        .arms = { at.anchor->in, at.anchor->out },
      };
    }

  return handles;
}

void
chiaro_anchors_set_marks (const ChiaroEditState *state, const ChiaroHandles *handles)
{
  CHIARO_FOR_ANCHORS (at, state->draft)
    at.node->marks = at.number < handles->n && handles->at[at.number].stroke >= 0
                         ? handles->at[at.number].marks
                         : CHIARO_MARK_NONE;
}

void
chiaro_anchors_move (const ChiaroEditState *state, int handle, ChiaroPoint by)
{
  CHIARO_FOR_ANCHORS (at, state->draft)
    if (at.node->marks)
      *at.anchor = chiaro_anchor_clamp (chiaro_anchor_move (*at.anchor, by));
}

static void
move_arm (ChiaroAnchor *anchor, ChiaroPoint *end, ChiaroPoint by, gboolean turns_other)
{
  ChiaroPoint *other = end == &anchor->in ? &anchor->out : &anchor->in;
  ChiaroPoint  own = chiaro_point_unit (chiaro_point_sub (*end, anchor->point));
  ChiaroPoint  far = chiaro_point_sub (*other, anchor->point);

  *end = chiaro_point_clamp (chiaro_point_step (*end, by, 1));
  if (turns_other && chiaro_point_dot (own, far) < 0 &&
      fabs (chiaro_point_cross (own, chiaro_point_unit (far))) < SMOOTH)
    *other = chiaro_point_step (anchor->point,
                                chiaro_point_unit (chiaro_point_sub (anchor->point, *end)),
                                chiaro_point_length (far));
}

void
chiaro_anchors_move_arm (const ChiaroEditState *state,
                         int                    anchor,
                         int                    arm,
                         ChiaroPoint            to,
                         gboolean               is_corner)
{
  const ChiaroAnchor *held = chiaro_cursor_at (state->draft, anchor).anchor;
  ChiaroPoint         from = arm ? held->out : held->in;
  double              reach = chiaro_object_get_node_reach (state->draft);

  /* Where shapes meet, turning the other arm would tear an edge that only one of them has. */
  gboolean turns_other = ! is_corner && chiaro_anchors_count_marks (state, NULL) == 1;

  CHIARO_FOR_ANCHORS (at, state->draft)
    for (int i = 0; i < 2; i++)
      {
        ChiaroPoint *end = get_arm (&at, i);

        if (end && (at.number == anchor ? i == arm : chiaro_point_distance (*end, from) <= reach))
          move_arm (at.anchor, end, chiaro_point_sub (to, from), turns_other);
      }
}

static gboolean
runs_along (const ChiaroBezier *a, const ChiaroBezier *b, gboolean is_reversed, double reach)
{
  for (int i = 0; i <= 2; i++)
    if (chiaro_point_distance (chiaro_bezier_at (a, i / 2.0),
                               chiaro_bezier_at (b, is_reversed ? 1 - i / 2.0 : i / 2.0)) > reach)
      return FALSE;

  return TRUE;
}

void
chiaro_edit_bend (ChiaroEditState state, int anchor, double t, ChiaroPoint to)
{
  ChiaroCursor held = chiaro_cursor_at (state.draft, anchor);
  ChiaroBezier edge = chiaro_cursor_segment (&held);
  double       reach = chiaro_object_get_node_reach (state.draft);

  CHIARO_FOR_ANCHORS (at, state.draft)
    for (int is_reversed = 0; is_reversed < 2 && chiaro_cursor_following (&at); is_reversed++)
      {
        ChiaroBezier bezier = chiaro_cursor_segment (&at);

        if (at.number == anchor ? ! is_reversed : runs_along (&edge, &bezier, is_reversed, reach))
          chiaro_anchors_bend (at.anchor, chiaro_cursor_following (&at), is_reversed ? 1 - t : t,
                               to);
      }
}

ChiaroPick
chiaro_cursor_pick (const ChiaroCursor *at, ChiaroPoint p, double reach, gboolean on_segment)
{
  ChiaroPick pick = { at->number, .point = at->anchor->point };

  if (on_segment && ! chiaro_cursor_following (at))
    return NO_PICK;
  if (on_segment)
    {
      ChiaroBezier bezier = chiaro_cursor_segment (at);

      if (chiaro_box_distance_squared (chiaro_bezier_hull (&bezier), p) > reach * reach)
        return NO_PICK;
      pick.t = chiaro_bezier_nearest (&bezier, p);
      pick.point = chiaro_bezier_at (&bezier, pick.t);
      pick.side = chiaro_point_cross (chiaro_bezier_direction (&bezier, pick.t),
                                      chiaro_point_sub (p, pick.point)) > 0
                      ? CHIARO_MARK_RIGHT
                      : CHIARO_MARK_LEFT;
    }

  return chiaro_point_distance (pick.point, p) <= reach ? pick : NO_PICK;
}

ChiaroPick
chiaro_object_pick (const ChiaroObject *object, ChiaroPoint p, double reach, gboolean on_segment)
{
  ChiaroPick best = NO_PICK;

  CHIARO_FOR_ANCHORS (at, object)
    {
      ChiaroPick pick = chiaro_cursor_pick (&at, p, reach, on_segment);

      if (pick.anchor >= 0)
        {
          best = pick;
          reach = chiaro_point_distance (pick.point, p) + (on_segment ? SAME_DISTANCE : 0);
        }
    }

  return best;
}
