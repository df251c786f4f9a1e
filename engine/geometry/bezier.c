#include "geometry/bezier.h"

/* Chords that stand for a segment. Derived: they miss a half circle's length by 4e-4. */
#define N_CHORDS 32

/* Derived: this many halvings take t to the precision of a coordinate. */
#define N_HALVINGS 44

/* The sine of the angle up to which an anchor counts as smooth. Chosen. */
#define SMOOTH 0.02

/* How near an end a bend, or the split that a join undoes, counts as being. Chosen: nearer ones
 * would fling the handles far away. */
#define LEAST_T 0.1

/* In t: a direction is taken at least this far from an end, where the speed may be 0. Chosen. */
#define END_MARGIN 1e-4

ChiaroBezier
chiaro_bezier_between (const ChiaroAnchor *from, const ChiaroAnchor *to)
{
  if (chiaro_anchors_are_straight (from, to))
    return (ChiaroBezier) { { from->point, chiaro_point_mix (from->point, to->point, 1.0 / 3),
                              chiaro_point_mix (from->point, to->point, 2.0 / 3), to->point } };

  return (ChiaroBezier) { { from->point, from->out, to->in, to->point } };
}

/* De Casteljau's two points on either side of the one at `t`. */
static void
find_flanks (const ChiaroBezier *bezier, double t, ChiaroPoint flanks[2])
{
  const ChiaroPoint *p = bezier->p;
  ChiaroPoint        middle = chiaro_point_mix (p[1], p[2], t);

  flanks[0] = chiaro_point_mix (chiaro_point_mix (p[0], p[1], t), middle, t);
  flanks[1] = chiaro_point_mix (middle, chiaro_point_mix (p[2], p[3], t), t);
}

ChiaroPoint
chiaro_bezier_at (const ChiaroBezier *bezier, double t)
{
  ChiaroPoint flanks[2];

  find_flanks (bezier, t, flanks);
  return chiaro_point_mix (flanks[0], flanks[1], t);
}

ChiaroPoint
chiaro_bezier_direction (const ChiaroBezier *bezier, double t)
{
  ChiaroPoint flanks[2];

  find_flanks (bezier, CLAMP (t, END_MARGIN, 1 - END_MARGIN), flanks);
  return chiaro_point_unit (chiaro_point_sub (flanks[1], flanks[0]));
}

ChiaroBox
chiaro_bezier_hull (const ChiaroBezier *bezier)
{
  return chiaro_box_union (chiaro_box_around (bezier->p[0], bezier->p[1], 0),
                           chiaro_box_around (bezier->p[2], bezier->p[3], 0));
}

double
chiaro_bezier_length (const ChiaroBezier *bezier, double t)
{
  ChiaroPoint last = bezier->p[0];
  double      length = 0;

  for (int i = 1; i <= N_CHORDS; i++)
    {
      ChiaroPoint next = chiaro_bezier_at (bezier, t * i / N_CHORDS);

      length += chiaro_point_distance (last, next);
      last = next;
    }

  return length;
}

double
chiaro_bezier_find_length (const ChiaroBezier *bezier, double length)
{
  double t = 0.5;

  for (int i = 2; i < N_HALVINGS; i++)
    t += ldexp (chiaro_bezier_length (bezier, t) < length ? 1 : -1, -i);

  return t;
}

double
chiaro_bezier_nearest (const ChiaroBezier *bezier, ChiaroPoint p)
{
  double best = 0, least = INFINITY;

  for (int i = 0; i <= N_CHORDS + 2 * N_HALVINGS; i++)
    {
      int    round = (i - N_CHORDS + 1) / 2;
      double t = i <= N_CHORDS ? (double) i / N_CHORDS
                               : best + ldexp (i % 2 ? 1.0 : -1.0, -round) / N_CHORDS;
      double distance = chiaro_point_distance (chiaro_bezier_at (bezier, t), p);

      if (t >= 0 && t <= 1 && distance < least)
        {
          least = distance;
          best = t;
        }
    }

  return best;
}

ChiaroAnchor
chiaro_anchors_split (ChiaroAnchor *from, ChiaroAnchor *to, double t)
{
  ChiaroBezier bezier = chiaro_bezier_between (from, to);
  ChiaroPoint  flanks[2];

  if (chiaro_anchors_are_straight (from, to))
    return chiaro_anchor_at (chiaro_point_mix (from->point, to->point, t));

  find_flanks (&bezier, t, flanks);
  from->out = chiaro_point_mix (from->point, from->out, t);
  to->in = chiaro_point_mix (to->point, to->in, 1 - t);

  return (ChiaroAnchor) { flanks[0], chiaro_point_mix (flanks[0], flanks[1], t), flanks[1] };
}

void
chiaro_anchors_join (ChiaroAnchor *from, const ChiaroAnchor *middle, ChiaroAnchor *to)
{
  ChiaroPoint before = chiaro_point_sub (middle->point, middle->in);
  ChiaroPoint after = chiaro_point_sub (middle->out, middle->point);
  double      a = chiaro_point_length (before), b = chiaro_point_length (after), t;

  if (chiaro_point_dot (before, after) <= 0 ||
      fabs (chiaro_point_cross (before, after)) > SMOOTH * a * b)
    return;

  t = CLAMP (a / (a + b), LEAST_T, 1 - LEAST_T);
  from->out = chiaro_point_mix (from->point, from->out, 1 / t);
  to->in = chiaro_point_mix (to->point, to->in, 1 / (1 - t));
}

/* By the least movement of the two handles. */
void
chiaro_anchors_bend (ChiaroAnchor *from, ChiaroAnchor *to, double t, ChiaroPoint target)
{
  ChiaroBezier bezier = chiaro_bezier_between (from, to);
  double       s = CLAMP (t, LEAST_T, 1 - LEAST_T);
  double       first = 3 * s * (1 - s) * (1 - s), second = 3 * s * s * (1 - s);
  ChiaroPoint  way = chiaro_point_sub (target, chiaro_bezier_at (&bezier, t));

  from->out = chiaro_point_step (bezier.p[1], way, first / (first * first + second * second));
  to->in = chiaro_point_step (bezier.p[2], way, second / (first * first + second * second));
}
