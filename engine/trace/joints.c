/* Pixels blunt a corner, but leave the edges that lead to it. So two pieces meet at a corner if
 * they cross at an angle that their own uncertainty does not explain, and the samples between them
 * lie as close to that wedge as those of a sharp corner would. The corner is put at the crossing.
 *
 * A corner that was rounded by under about 1.5 px comes out sharp, and an edge too short to give a
 * direction is absorbed or rounded.
 */
#include "trace/joints.h"

/* In radians. Chosen: the least turn of a corner between lines, and of one that has a curve. */
#define MIN_LINE_TURN  (2 * G_PI / 180)
#define MIN_CURVE_TURN (10 * G_PI / 180)

/* A piece's direction at its end is in doubt by this many tolerances over its length. Derived for
 * an arc, from a parabola that strays by one tolerance; measured for a line. */
#define ARC_DOUBT  8
#define LINE_DOUBT 4

/* In px. Measured on crisp polygons: how far one sample of a sharp corner strays from its edges,
 * how much all of them together cut off, and half the width at which a thin tip fades from the
 * mask. */
#define MAX_STRAY    0.6
#define MAX_CUT      0.36
#define FADING_WIDTH 0.75

/* Measured on resampled ones. Those limits grow with the slack: the tolerance and this much blur.
 */
#define SLACK_PER_BLUR 2.0

/* Measured on small blobs, which would otherwise come out as polygons: in slacks, the least length
 * of a corner's shorter piece and of both; and the share of the shorter that may be made up. */
#define MIN_SHORTER 6
#define MIN_BOTH    28
#define MAX_REACH   0.15

/* In radians. Chosen: a greater turn is never in doubt. */
#define PLAIN_TURN 1.2

/* Measured: a lesser one must keep this share when only the nearer half of each piece is fitted. */
#define LASTING_SHARE 0.7

/* Measured: a line shorter than this many tolerances is as doubtful as an arc. */
#define SHORT_LINE 20

/* In px. Measured: the length of edge that a corner spoils, on each side and in all. */
#define SPOILED_RADIUS 1.0
#define MAX_SPOILED    3.0

/* In px. Derived: a sample farther than this from both edges is more than one stray pixel. */
#define MAX_SPOILED_MISS 1.4

/* Measured on cairo's polygons: a straight side's mean cost for each sample, and the fewest samples
 * of a side that is straightened. */
#define MAX_SIDE_MISFIT  3.0
#define MIN_SIDE_SAMPLES 12

/* Chosen: the most pieces that one corner absorbs. */
#define MAX_ABSORBED 3

/* In radians. Chosen: what a span may turn at first. */
#define MAX_SPAN_TURN (0.56 * G_PI)

/* Measured: the share of its overrun that a line gives back to a curve to be safe. */
#define ROOM 0.4

/* The sine of half a wedge's angle counts as at least this. Chosen: that of a tip of 6°. */
#define LEAST_OPENING 0.05

/* Pieces that meet at a greater turn than this, about 45°, get a joint each. Chosen. */
#define SHARED_JOINT_COSINE 0.7

/* A piece, and how it ends. */
typedef struct
{
  ChiaroLoopPiece piece;
  gboolean        absorbed, has_corner;
  ChiaroPoint     corner;
} Part;

static ChiaroPoint
point_at (const ChiaroLoop *loop, int i)
{
  return chiaro_loop_at (loop, i)->point;
}

static double
length_of (const ChiaroLoop *loop, const ChiaroLoopPiece *piece)
{
  return chiaro_loop_measure (loop, piece->first, chiaro_loop_piece_last (piece)) + 1;
}

/* The number of samples between two pieces. */
static int
gap_between (const ChiaroLoop *loop, const ChiaroLoopPiece *a, const ChiaroLoopPiece *b)
{
  return (b->first - a->first - a->count + 4 * loop->n_samples) % loop->n_samples;
}

/* Corners */

static double
doubt_of (const ChiaroLoop *loop, const ChiaroLoopPiece *piece, gboolean trusts_lines)
{
  double length = length_of (loop, piece) /
                  MAX (chiaro_loop_at (loop, piece->first)->tolerance,
                       chiaro_loop_at (loop, chiaro_loop_piece_last (piece))->tolerance);

  return (trusts_lines && piece->straight && length > SHORT_LINE ? LINE_DOUBT : ARC_DOUBT) / length;
}

/* Pieces that only approximate a smooth curve meet at an angle too, but that shrinks with them. */
static gboolean
is_real_turn (const ChiaroLoop      *loop,
              const ChiaroLoopPiece *a,
              const ChiaroLoopPiece *b,
              ChiaroPoint            corner,
              gboolean               trusts_lines)
{
  double          turn = chiaro_turn_between (chiaro_loop_piece_direction (a, corner),
                                              chiaro_loop_piece_direction (b, corner));
  ChiaroLoopPiece near_a = *a, near_b = *b;

  if (fabs (turn) > PLAIN_TURN)
    return TRUE;
  if (fabs (turn) < (trusts_lines && a->straight && b->straight ? MIN_LINE_TURN : MIN_CURVE_TURN) ||
      fabs (turn) < doubt_of (loop, a, trusts_lines) + doubt_of (loop, b, trusts_lines))
    return FALSE;

  near_a.count = MAX (a->count / 2, MIN (a->count, 6));
  near_a.first += a->count - near_a.count;
  near_b.count = MAX (b->count / 2, MIN (b->count, 6));
  chiaro_loop_piece_fit (&near_a, loop);
  chiaro_loop_piece_fit (&near_b, loop);
  return chiaro_turn_between (chiaro_loop_piece_direction (&near_a, corner),
                              chiaro_loop_piece_direction (&near_b, corner)) /
             turn >
         LASTING_SHARE;
}

/* Whether the samples between `from` and `to` are what pixels leave of a sharp corner. A `speck` of
 * that size may stick out of it, as cairo leaves one at some. */
static gboolean
is_blunted_corner (const ChiaroLoop *loop,
                   int               from,
                   int               to,
                   ChiaroPoint       corner,
                   double            turn,
                   double            allowance,
                   double            speck)
{
  ChiaroPoint end = point_at (loop, from), start = point_at (loop, to);
  double      cut = 0;

  for (int i = from + 1; i < to; i++)
    {
      ChiaroPoint p = point_at (loop, i);
      gboolean    within = chiaro_triangle_area2 (end, corner, p) * turn > 0 &&
                        chiaro_triangle_area2 (corner, start, p) * turn > 0;
      double depth = MIN (chiaro_segment_distance (p, end, corner),
                          chiaro_segment_distance (p, corner, start));

      if (depth > MAX_STRAY + allowance / 3 + (within ? 0 : speck))
        return FALSE;
      cut += within ? depth : -depth;
    }
  return cut <= MAX_CUT + allowance;
}

static gboolean
is_soft (const ChiaroLoop *loop, const ChiaroLoopPiece *piece)
{
  int n_soft = 0;

  for (int i = piece->first; i <= chiaro_loop_piece_last (piece); i++)
    n_soft += chiaro_loop_at (loop, i)->kind == CHIARO_EDGE_SOFT;
  return 2 * n_soft > piece->count;
}

static gboolean
find_corner (const ChiaroLoop      *loop,
             const ChiaroLoopPiece *a,
             const ChiaroLoopPiece *b,
             ChiaroPoint           *corner)
{
  int         from = chiaro_loop_piece_last (a), to = from + gap_between (loop, a, b) + 1;
  ChiaroPoint end = point_at (loop, from), start = point_at (loop, to), in, out;
  double      tolerance =
      MAX (chiaro_loop_at (loop, from)->tolerance, chiaro_loop_at (loop, to)->tolerance);
  double blur = SLACK_PER_BLUR * loop->blur, slack = tolerance + blur;
  double lengths[2] = { length_of (loop, a), length_of (loop, b) },
         shorter = MIN (lengths[0], lengths[1]);
  double turn, opening, nearest = INFINITY;

  *corner = chiaro_point_mix (end, start, 0.5);
  if (shorter < MIN_SHORTER * slack || lengths[0] + lengths[1] < MIN_BOTH * slack ||
      ! chiaro_circles_cross (&a->circle, &b->circle, corner))
    return FALSE;
  in = chiaro_loop_piece_direction (a, *corner);
  out = chiaro_loop_piece_direction (b, *corner);
  turn = chiaro_turn_between (in, out);
  opening = MAX (cos (turn / 2), LEAST_OPENING); /* the sine of half the wedge's angle */

  /* Each piece must lead to it, and from near enough. */
  if (chiaro_point_dot (chiaro_point_sub (*corner, end), in) < -lengths[0] / 3 ||
      chiaro_point_dot (chiaro_point_sub (start, *corner), out) < -lengths[1] / 3 ||
      chiaro_loop_measure (loop, from, to) > MAX_SPOILED + (2 + 2 * (slack + blur)) / opening)
    return FALSE;
  for (int i = from - MIN (a->count / 3, 8); i < to + MIN (b->count / 3, 8); i++)
    nearest = MIN (nearest,
                   chiaro_segment_distance (*corner, point_at (loop, i), point_at (loop, i + 1)));

  return nearest <= MIN ((FADING_WIDTH + blur + tolerance / 3) / opening,
                         FADING_WIDTH + MAX_REACH * shorter) &&
         is_blunted_corner (loop, from, to, *corner, turn,
                            2 * tolerance + blur * MAX (2, 1 / opening),
                            shorter > MIN_SIDE_SAMPLES && tolerance < 0.5) &&
         ! (is_soft (loop, a) && is_soft (loop, b)) && is_real_turn (loop, a, b, *corner, TRUE);
}

/* Lets a corner take the place of the `n_between` pieces after part `i`, if it can. */
static void
try_corner (const ChiaroLoop *loop, Part *parts, int n, int i, int n_between)
{
  Part  *a = &parts[i], *b = &parts[(i + n_between + 1) % n];
  double shorter = MIN (length_of (loop, &a->piece), length_of (loop, &b->piece));

  if (a->absorbed || a->has_corner || b->absorbed)
    return;
  for (int k = 1; k <= n_between; k++)
    if (parts[(i + k) % n].absorbed || parts[(i + k) % n].has_corner ||
        length_of (loop, &parts[(i + k) % n].piece) >= shorter)
      return;

  a->has_corner = find_corner (loop, &a->piece, &b->piece, &a->corner);
  for (int k = 1; k <= n_between; k++)
    parts[(i + k) % n].absorbed = a->has_corner;
}

/* Returns the number of parts that are left. */
static int
drop_absorbed (Part *parts, int n)
{
  int n_left = 0;

  for (int i = 0; i < n; i++)
    if (! parts[i].absorbed)
      parts[n_left++] = parts[i];
  return n_left;
}

static int
find_corners (const ChiaroLoop *loop, Part *parts, int n)
{

  for (int n_between = MIN (MAX_ABSORBED, n - 2); n_between >= 0; n_between--)
    for (int i = 0; i < n; i++)
      try_corner (loop, parts, n, i, n_between);
  n = drop_absorbed (parts, n);

  /* A line with no corner at its far end may be the chord of a curve. */
  for (int i = 0; i < n; i++)
    if (parts[i].has_corner &&
        ! (parts[(i + n - 1) % n].has_corner || parts[(i + 1) % n].has_corner))
      parts[i].has_corner =
          is_real_turn (loop, &parts[i].piece, &parts[(i + 1) % n].piece, parts[i].corner, FALSE);
  return n;
}

static gboolean
is_spoiled (const ChiaroLoop *loop, int i, ChiaroPoint corner)
{
  return chiaro_point_distance (point_at (loop, i), corner) <
         SPOILED_RADIUS + chiaro_loop_at (loop, i)->tolerance;
}

/* A line whose samples lie on one row or column lies exactly on it. A few may stray at a corner,
 * and more where a curve sets in; those go to the curve. `smooth` tells of the start and the end.
 */
static void
snap_to_axis (const ChiaroLoop *loop, ChiaroLoopPiece *piece, const gboolean smooth[2])
{
  int middle = piece->first + piece->count / 2,
      strays[2] = { piece->count / 2, (piece->count - 1) / 2 };
  ChiaroPoint p = point_at (loop, middle), *normal = &piece->circle.normal;
  gboolean    upright = fabs (normal->x) > fabs (normal->y);

  for (int end = 0, way = -1; end < 2; end++, way = 1)
    {
      for (int i = middle + way;
           strays[end] > 0 && (upright ? point_at (loop, i).x == p.x : point_at (loop, i).y == p.y);
           i += way)
        strays[end]--;
      if (strays[end] > (smooth[end] && piece->count >= MIN_SIDE_SAMPLES
                             ? piece->count / 3
                             : MIN (piece->count / 4, 3)))
        return;
    }
  piece->first += smooth[0] * strays[0];
  piece->count -= smooth[0] * strays[0] + smooth[1] * strays[1];
  piece->circle.origin = p;
  *normal = upright ? (ChiaroPoint) { copysign (1, normal->x), 0 }
                    : (ChiaroPoint) { 0, copysign (1, normal->y) };
}

/* Fits a piece again without the samples at its corners, which may show that it is straight. */
static void
trim_part (const ChiaroLoop *loop, const Part *before, Part *part)
{
  ChiaroLoopPiece *piece = &part->piece, line;

  while (before->has_corner && piece->count > 3 && is_spoiled (loop, piece->first, before->corner))
    {
      piece->first++;
      piece->count--;
    }
  while (part->has_corner && piece->count > 3 &&
         is_spoiled (loop, chiaro_loop_piece_last (piece), part->corner))
    piece->count--;

  line = *piece;
  line.straight = TRUE;
  if (chiaro_loop_piece_fit (&line, loop) <= chiaro_loop_piece_fit (piece, loop))
    {
      *piece = line;
      snap_to_axis (loop, piece, (gboolean[]) { ! before->has_corner, ! part->has_corner });
    }
}

/* Makes one line of the parts from `first` to the next corner, if that fits. A rasterizer's errors
 * can bend a long side by enough to pay for an arc. */
static void
straighten_side (const ChiaroLoop *loop, Part *parts, int n, int first)
{
  ChiaroLoopPiece line = parts[first].piece;
  int             n_parts = 1;
  Part           *last = &parts[first];

  while (! last->has_corner)
    last = &parts[(first + n_parts++) % n];
  if (n_parts == n || (n_parts == 1 && line.straight))
    return;
  if (n_parts > 1)
    line.count += gap_between (loop, &line, &last->piece) + last->piece.count;
  line.straight = TRUE;
  if (line.count < MIN_SIDE_SAMPLES ||
      chiaro_loop_piece_fit (&line, loop) > MAX_SIDE_MISFIT * line.count ||
      ! chiaro_circle_fits (&line.circle, loop, line.first, line.count, 0))
    return;
  last->piece = line;
  for (int k = 0; k < n_parts - 1; k++)
    parts[(first + k) % n].absorbed = TRUE;
}

/* Returns the number of parts that are left. */
static int
straighten_sides (const ChiaroLoop *loop, Part *parts, int n)
{
  for (int i = 0; i < n; i++)
    trim_part (loop, &parts[(i + n - 1) % n], &parts[i]);
  for (int i = 0; i < n; i++)
    if (parts[(i + n - 1) % n].has_corner)
      straighten_side (loop, parts, n, i);
  return drop_absorbed (parts, n);
}

static void
settle_corners (ChiaroLoop *loop, Part *parts, int n)
{
  for (int i = 0; i < n; i++)
    {
      const ChiaroLoopPiece *a = &parts[i].piece, *b = &parts[(i + 1) % n].piece;
      ChiaroPoint            corner = parts[i].corner;

      if (! parts[i].has_corner)
        continue;
      if (chiaro_circles_cross (&a->circle, &b->circle, &corner) &&
          chiaro_point_distance (corner, parts[i].corner) < MAX_SPOILED)
        parts[i].corner = corner;
      for (int k = gap_between (loop, a, b); k > 0; k--)
        {
          ChiaroSample *sample = chiaro_loop_at (loop, chiaro_loop_piece_last (a) + k);

          sample->spoiled = fmin (fabs (chiaro_circle_distance (&a->circle, sample->point, NULL)),
                                  fabs (chiaro_circle_distance (&b->circle, sample->point, NULL))) <
                            MAX_SPOILED_MISS;
        }
    }
}

/* Lines */

/* Where a curve is flat for a while, as at an inflection, it may pass for a line. A true line that
 * runs smoothly into a neighbor is long beside it. Of two such lines, only the longer stays. */
static gboolean
is_false_line (const ChiaroLoop *loop, const Part *before, const Part *part, const Part *after)
{
  const Part *neighbors[2] = { before, after };
  gboolean    smooth[2] = { ! before->has_corner, ! part->has_corner };
  gboolean    inflects =
      smooth[0] && smooth[1] && before->piece.circle.bend * after->piece.circle.bend < 0;
  double length = length_of (loop, &part->piece);

  for (int side = 0; side < 2; side++)
    {
      const ChiaroLoopPiece *other = &neighbors[side]->piece;
      double                 share = inflects ? 2 : other->straight ? 1 : 0.5;

      if (other->straight &&
          gap_between (loop, side ? &part->piece : other, side ? other : &part->piece) > 0)
        share = 0;
      if (smooth[side] && (length <= share * length_of (loop, other) || part->piece.count < 6))
        return TRUE;
    }
  return FALSE;
}

/* A line runs on past the start of a curve, until that has left it by a tolerance. This hands
 * samples back to the curve, which lies after the line if `way` is 1, and before it if that is -1.
 */
static void
shorten_line (const ChiaroLoop *loop, ChiaroLoopPiece *line, ChiaroLoopPiece *curve, int way)
{
  int         gap = way > 0 ? gap_between (loop, line, curve) : gap_between (loop, curve, line);
  int         last = way > 0 ? chiaro_loop_piece_last (line) : line->first, count;
  ChiaroPoint start = point_at (loop, last + way * (gap + 1));
  double      turn = chiaro_turn_between (chiaro_loop_piece_direction (line, start),
                                          chiaro_loop_piece_direction (curve, start));
  double      curvature = 2 * curve->circle.bend, length = length_of (loop, curve) / 2;

  if (! line->straight || curve->straight || fabs (turn) > PLAIN_TURN)
    return;

  /* To where the curve's circle runs parallel to the line, and a little more. */
  if (fabs (turn) < fabs (curvature) * length)
    length = way * turn / curvature;
  length = MAX (length - gap, 0) +
           ROOM * MIN (sqrt (chiaro_loop_at (loop, last)->tolerance / fabs (curvature)),
                       length_of (loop, curve) / 2);
  count = MIN ((int) round (length * line->count / length_of (loop, line)), line->count / 3);
  line->count -= count;
  curve->count += count + gap;
  if (way > 0)
    curve->first -= count + gap;
  else
    line->first += count;
  chiaro_loop_piece_fit (curve, loop);
}

/* Joints */

static void
add_joint (GArray     *joints,
           ChiaroPoint point,
           ChiaroPoint in,
           ChiaroPoint out,
           int         first,
           gboolean    straight)
{
  ChiaroJoint joint = { .point = point,
                        .direction = { in, out },
                        .corner = ! chiaro_point_equal (in, out),

                        .straight = straight,
                        .first = first };

  g_array_append_val (joints, joint);
}

static void
add_joint_on (GArray                *joints,
              const ChiaroLoopPiece *piece,
              ChiaroPoint            near,
              int                    first,
              gboolean               straight)
{
  ChiaroPoint way = chiaro_loop_piece_direction (piece, near);

  add_joint (joints, chiaro_circle_nearest (&piece->circle, near), way, way, first, straight);
}

/* Those within piece `a`, and those that lead on to `b`. */
static void
add_joints (const ChiaroLoop *loop, const Part *part, const ChiaroLoopPiece *b, GArray *joints)
{
  const ChiaroLoopPiece *a = &part->piece;
  int                    last = chiaro_loop_piece_last (a);
  ChiaroPoint            end = point_at (loop, last), start = point_at (loop, b->first);
  ChiaroPoint            in = chiaro_loop_piece_direction (a, end),
              out = chiaro_loop_piece_direction (b, start);
  int n_spans = (int) ceil (2 * fabs (a->circle.bend) * length_of (loop, a) / MAX_SPAN_TURN);

  n_spans = MIN (n_spans, a->count / 2);
  for (int k = 1; k < n_spans; k++)
    {
      int i = a->first + a->count * k / n_spans;

      add_joint_on (joints, a, point_at (loop, i), i, FALSE);
    }

  if (part->has_corner)
    add_joint (joints, part->corner, chiaro_loop_piece_direction (a, part->corner),
               chiaro_loop_piece_direction (b, part->corner), b->first, b->straight);
  else if (gap_between (loop, a, b) > 0 || chiaro_point_dot (in, out) < SHARED_JOINT_COSINE)
    {
      add_joint_on (joints, a, end, last + 1, FALSE);
      add_joint_on (joints, b, start, b->first, b->straight);
    }
  else if (a->straight || b->straight)
    add_joint_on (joints, a->straight ? a : b, a->straight ? end : start, b->first, b->straight);
  else
    {
      ChiaroPoint way = chiaro_point_unit (chiaro_point_mix (in, out, 0.5));

      add_joint (joints,
                 chiaro_point_mix (chiaro_circle_nearest (&a->circle, end),
                                   chiaro_circle_nearest (&b->circle, start), 0.5),
                 way, way, b->first, FALSE);
    }
}

/* For a loop too small to have pieces. */
static void
add_even_joints (const ChiaroLoop *loop, GArray *joints)
{
  for (int k = 0; k < 4; k++)
    {
      int         i = k * loop->n_samples / 4;
      ChiaroPoint way =
          chiaro_point_unit (chiaro_point_sub (point_at (loop, i + 1), point_at (loop, i - 1)));

      add_joint (joints, point_at (loop, i), way, way, i, FALSE);
    }
}

/* Curves are held to each sample later on, so a line that misses one becomes a curve. */
static gboolean
holds_as_line (const ChiaroLoop *loop, const ChiaroJoint *from, const ChiaroJoint *to)
{
  for (int i = from->first; i < from->first + from->count; i++)
    {
      const ChiaroSample *sample = chiaro_loop_at (loop, i);

      if (! sample->spoiled && chiaro_segment_distance (sample->point, from->point, to->point) >
                                   sample->tolerance + MAX_STRAY)
        return FALSE;
    }
  return TRUE;
}

static void
allow_sliding (ChiaroJoint *joints, int n)
{
  for (int i = 0; i < n; i++)
    {
      const ChiaroJoint *before = &joints[(i + n - 1) % n], *after = &joints[(i + 1) % n];
      ChiaroJoint       *joint = &joints[i];

      if (! joint->corner && joint->straight != before->straight)
        joint->leeway = chiaro_joint_find_leeway (before, joint, after);
    }
}

GArray *
chiaro_loop_join (ChiaroLoop *loop, const GArray *pieces)
{
  GArray          *joints = g_array_new (FALSE, FALSE, sizeof (ChiaroJoint));
  int              n = (int) pieces->len;
  g_autofree Part *parts = g_new0 (Part, n + 1);

  for (int i = 0; i < n; i++)
    parts[i].piece = g_array_index (pieces, ChiaroLoopPiece, i);
  if (n < 2)
    add_even_joints (loop, joints);
  else
    {
      n = find_corners (loop, parts, n);
      n = straighten_sides (loop, parts, n);
      settle_corners (loop, parts, n);
      for (int i = 0; i < n; i++)
        if (is_false_line (loop, &parts[(i + n - 1) % n], &parts[i], &parts[(i + 1) % n]))
          parts[i].piece.straight = FALSE;
      for (int i = 0; i < n; i++)
        if (! parts[i].has_corner)
          {
            shorten_line (loop, &parts[i].piece, &parts[(i + 1) % n].piece, 1);
            shorten_line (loop, &parts[(i + 1) % n].piece, &parts[i].piece, -1);
          }
      for (int i = 0; i < n; i++)
        add_joints (loop, &parts[i], &parts[(i + 1) % n].piece, joints);
    }

  for (guint i = 0; i < joints->len; i++)
    {
      ChiaroJoint *joint = &g_array_index (joints, ChiaroJoint, i);
      ChiaroJoint *next = &g_array_index (joints, ChiaroJoint, (i + 1) % joints->len);

      joint->count = (next->first - joint->first + 4 * loop->n_samples) % loop->n_samples;
      joint->straight = joint->straight && holds_as_line (loop, joint, next);
    }
  allow_sliding ((ChiaroJoint *) joints->data, (int) joints->len);
  return joints;
}
