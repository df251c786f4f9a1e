#include "fit/knots.h"

/* In radians: an anchor that turns by less is smooth. Chosen. */
#define LEAST_CORNER 0.02

GArray *
chiaro_knots_new (void)
{
  return g_array_new (FALSE, FALSE, sizeof (ChiaroKnot));
}

ChiaroKnot
chiaro_knot_new (ChiaroPoint point, double angle)
{
  return (ChiaroKnot) {
    point, { angle, angle }, { 1.0 / 3, 1.0 / 3 }, .previous = CHIARO_NONE, .next = CHIARO_NONE
  };
}

void
chiaro_knot_unlink (ChiaroKnot *knot, int arm)
{
  *(arm ? &knot->next : &knot->previous) = CHIARO_NONE;
  knot->angles[arm] = knot->angles[1 - arm];
  knot->flags &= ~CHIARO_KNOT_CORNER;
  if (knot->next == CHIARO_NONE && knot->previous == CHIARO_NONE)
    knot->flags |= CHIARO_KNOT_REMOVED;
}

ChiaroBezier
chiaro_knots_span (const ChiaroKnot *from, const ChiaroKnot *to)
{
  double chord = chiaro_point_distance (from->point, to->point);

  return (ChiaroBezier) {
    { from->point,
      chiaro_point_step (from->point, chiaro_direction (from->angles[1]), chord * from->reaches[1]),
      chiaro_point_step (to->point, chiaro_direction (to->angles[0]), -chord * to->reaches[0]),
      to->point }
  };
}

void
chiaro_knots_set_span (ChiaroKnot *from, ChiaroKnot *to, const ChiaroBezier *curve)
{
  double chord = chiaro_point_distance (curve->p[0], curve->p[3]);

  for (int end = 0; end < 2; end++)
    {
      ChiaroKnot *knot = end ? to : from;
      double      handle = chiaro_point_distance (curve->p[end ? 2 : 1], knot->point);

      knot->angles[1 - end] = chiaro_angle_of (chiaro_bezier_direction (curve, end));
      knot->reaches[1 - end] = chord > 0 && handle > 0 ? handle / chord : 1.0 / 3;
    }
}

void
chiaro_knots_add_stroke (GArray *knots, const ChiaroKnot *stroke, int n, gboolean is_closed)
{
  int first = (int) knots->len, last = first + n - 1;

  g_array_append_vals (knots, stroke, n);
  for (int i = first; i <= last; i++)
    {
      chiaro_knot (knots, i)->previous = i > first ? i - 1 : is_closed ? last : CHIARO_NONE;
      chiaro_knot (knots, i)->next = i < last ? i + 1 : is_closed ? first : CHIARO_NONE;
    }
}

int
chiaro_knots_add_anchors (GArray *knots, const ChiaroAnchor *anchors, int n, gboolean is_closed)
{
  g_autofree ChiaroKnot *stroke = g_new0 (ChiaroKnot, n);

  for (int i = 0; i < n; i++)
    stroke[i] = chiaro_knot_new (anchors[i].point, 0);
  for (int i = 0; i < n - ! is_closed; i++)
    {
      ChiaroBezier curve = chiaro_bezier_between (&anchors[i], &anchors[(i + 1) % n]);

      chiaro_knots_set_span (&stroke[i], &stroke[(i + 1) % n], &curve);
    }
  if (! is_closed)
    {
      stroke[0].angles[0] = stroke[0].angles[1];
      stroke[n - 1].angles[1] = stroke[n - 1].angles[0];
    }
  for (int i = 0; i < n; i++)
    if (fabs (chiaro_angle_between (stroke[i].angles[0], stroke[i].angles[1])) > LEAST_CORNER)
      stroke[i].flags |= CHIARO_KNOT_CORNER;
  chiaro_knots_add_stroke (knots, stroke, n, is_closed);

  return (int) knots->len - n;
}

GArray *
chiaro_knots_list_strokes (const GArray *knots)
{
  GArray            *firsts = g_array_new (FALSE, FALSE, sizeof (int));
  g_autofree guint8 *is_seen = g_new0 (guint8, knots->len + 1);

  for (int closed = 0; closed < 2; closed++)
    for (int first = 0; first < (int) knots->len; first++)
      if (! is_seen[first] && (closed || chiaro_knot (knots, first)->previous == CHIARO_NONE))
        {
          g_array_append_val (firsts, first);
          for (int i = first; i != CHIARO_NONE && ! is_seen[i]; i = chiaro_knot (knots, i)->next)
            is_seen[i] = TRUE;
        }

  return firsts;
}

void
chiaro_knots_split (GArray *knots, int segment, double t)
{
  ChiaroKnot  *from = chiaro_knot (knots, segment), *to = chiaro_knot (knots, from->next);
  ChiaroBezier curve = chiaro_knots_span (from, to);
  ChiaroAnchor ends[2] = { { curve.p[0], curve.p[0], curve.p[1] },
                           { curve.p[2], curve.p[3], curve.p[3] } };
  ChiaroAnchor anchor = chiaro_anchors_split (&ends[0], &ends[1], t);
  ChiaroKnot   knot = chiaro_knot_new (anchor.point, 0);
  float        share =
      (float) (chiaro_bezier_length (&curve, t) / MAX (chiaro_bezier_length (&curve, 1), 1e-9));

  curve = chiaro_bezier_between (&ends[0], &anchor);
  chiaro_knots_set_span (from, &knot, &curve);
  curve = chiaro_bezier_between (&anchor, &ends[1]);
  chiaro_knots_set_span (&knot, to, &curve);
  knot.blur = from->blur + share * (to->blur - from->blur);
  for (int side = 0; side < 2; side++)
    knot.colors[side] = chiaro_lanes_mix (from->colors[side], to->colors[side], share);
  knot.flags =
      from->flags & to->flags & (CHIARO_KNOT_SHARP | CHIARO_KNOT_OUTLINE | CHIARO_KNOT_PLACED);
  knot.previous = segment;
  knot.next = from->next;
  from->next = to->previous = (int) knots->len;
  g_array_append_val (knots, knot);
}

static void
reverse_knot (ChiaroKnot *knot)
{
  ChiaroKnot old = *knot;

  *knot = (ChiaroKnot) { old.point,
                         { old.angles[1] + G_PI, old.angles[0] + G_PI },
                         { old.reaches[1], old.reaches[0] },
                         old.blur,
                         { old.colors[1], old.colors[0] },
                         old.next,
                         old.previous,
                         .flags = old.flags };
}

void
chiaro_knots_reverse (GArray *knots, int index)
{
  int before = chiaro_knot (knots, index)->previous, i = index;

  do
    {
      reverse_knot (chiaro_knot (knots, i));
      i = chiaro_knot (knots, i)->previous;
    }
  while (i != CHIARO_NONE && i != index);

  for (; i == CHIARO_NONE && before != CHIARO_NONE; before = chiaro_knot (knots, before)->next)
    reverse_knot (chiaro_knot (knots, before));
}

void
chiaro_knots_compact (GArray *knots)
{
  g_autofree int *places = g_new0 (int, knots->len + 1);
  int             n = 0;

  for (int i = 0; i < (int) knots->len; i++)
    if (! (chiaro_knot (knots, i)->flags & CHIARO_KNOT_REMOVED))
      {
        places[i] = n;
        *chiaro_knot (knots, n++) = *chiaro_knot (knots, i);
      }
  g_array_set_size (knots, n);

  for (int i = 0; i < n; i++)
    {
      ChiaroKnot *knot = chiaro_knot (knots, i);

      knot->previous = knot->previous == CHIARO_NONE ? CHIARO_NONE : places[knot->previous];
      knot->next = knot->next == CHIARO_NONE ? CHIARO_NONE : places[knot->next];
    }
}

void
chiaro_knots_scale (GArray *knots, double factor)
{
  for (int i = 0; i < (int) knots->len; i++)
    {
      ChiaroKnot *knot = chiaro_knot (knots, i);

      knot->point = chiaro_point_scale (knot->point, factor);
      if (! (knot->flags & CHIARO_KNOT_SHARP))
        knot->blur *= (float) factor;
      knot->mean = knot->variance = (ChiaroKnotVector) { 0 };
      knot->age = 0;
    }
}
