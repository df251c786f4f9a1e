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

/* In px, beyond the samples' tolerance. Measured on resampled polygons: how far from its edges the
 * samples of a sharp corner lie, and half the width at which a thin tip fades from the mask. */
#define MAX_BLUNTING 0.42
#define FADING_WIDTH 0.7

/* In px. Measured: the length of edge that a corner spoils, on each side and in all. */
#define SPOILED_RADIUS 1.0
#define MAX_SPOILED    3.0

/* Chosen: the most pieces that one corner absorbs. */
#define MAX_ABSORBED 3

/* In radians. Chosen: what a span may turn at first. */
#define MAX_SPAN_TURN (0.56 * G_PI)

/* A piece, and how it ends. */
typedef struct
{
  ChiaroPiece piece;
  gboolean    absorbed, has_corner;
  ChiaroPoint corner;
} Part;

static ChiaroPoint
point_at (const ChiaroLoop *loop, int i)
{
  return chiaro_loop_at (loop, i)->point;
}

static double
length_of (const ChiaroLoop *loop, const ChiaroPiece *piece)
{
  return chiaro_loop_measure (loop, piece->first, chiaro_piece_last (piece)) + 1;
}

/* The number of samples between two pieces. */
static int
gap_between (const ChiaroLoop *loop, const ChiaroPiece *a, const ChiaroPiece *b)
{
  return (b->first - a->first - a->count + 4 * loop->n_samples) % loop->n_samples;
}

/* Corners */

static double
doubt_of (const ChiaroLoop *loop, const ChiaroPiece *piece, double tolerance)
{
  return (piece->straight ? LINE_DOUBT : ARC_DOUBT) * tolerance / length_of (loop, piece);
}

static gboolean
find_corner (const ChiaroLoop  *loop,
             const ChiaroPiece *a,
             const ChiaroPiece *b,
             ChiaroPoint       *corner)
{
  int         from = chiaro_piece_last (a), to = from + gap_between (loop, a, b) + 1;
  ChiaroPoint end = point_at (loop, from), start = point_at (loop, to), in, out;
  double      tolerance =
      MAX (chiaro_loop_at (loop, from)->tolerance, chiaro_loop_at (loop, to)->tolerance);
  double turn, opening, nearest = INFINITY;

  *corner = chiaro_point_mix (end, start, 0.5);
  if (! chiaro_circles_cross (&a->circle, &b->circle, corner))
    return FALSE;
  in = chiaro_piece_direction (a, *corner);
  out = chiaro_piece_direction (b, *corner);
  turn = fabs (chiaro_turn_between (in, out));
  opening = MAX (cos (turn / 2), 0.05); /* the sine of half the wedge's angle */
  if (turn < (a->straight && b->straight ? MIN_LINE_TURN : MIN_CURVE_TURN) ||
      turn < MIN (doubt_of (loop, a, tolerance) + doubt_of (loop, b, tolerance), G_PI / 3) ||
      chiaro_loop_measure (loop, from, to) > MAX_SPOILED + (2 + 4 * tolerance) / opening)
    return FALSE;

  /* Each piece must lead to it from outside. */
  if (chiaro_point_dot (chiaro_point_sub (*corner, end), in) < -length_of (loop, a) / 3 ||
      chiaro_point_dot (chiaro_point_sub (start, *corner), out) < -length_of (loop, b) / 3)
    return FALSE;

  for (int i = from + 1; i < to; i++)
    if (MIN (chiaro_segment_distance (point_at (loop, i), end, *corner),
             chiaro_segment_distance (point_at (loop, i), *corner, start)) >
        MAX_BLUNTING + tolerance)
      return FALSE;
  for (int i = from - MIN (a->count / 3, 8); i < to + MIN (b->count / 3, 8); i++)
    nearest = MIN (nearest,
                   chiaro_segment_distance (*corner, point_at (loop, i), point_at (loop, i + 1)));
  return nearest <= (FADING_WIDTH + tolerance) / opening;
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
find_corners (const ChiaroLoop *loop, Part *parts, int n)
{
  int n_left = 0;

  for (int n_between = MIN (MAX_ABSORBED, n - 2); n_between >= 0; n_between--)
    for (int i = 0; i < n; i++)
      try_corner (loop, parts, n, i, n_between);
  for (int i = 0; i < n; i++)
    if (! parts[i].absorbed)
      parts[n_left++] = parts[i];
  return n_left;
}

static gboolean
is_spoiled (const ChiaroLoop *loop, int i, ChiaroPoint corner)
{
  return chiaro_point_distance (point_at (loop, i), corner) <
         SPOILED_RADIUS + chiaro_loop_at (loop, i)->tolerance;
}

/* A line whose samples lie on one row or column, but for a few at its ends, lies exactly on it. */
static void
snap_to_axis (const ChiaroLoop *loop, ChiaroPiece *piece)
{
  int         margin = MIN (piece->count / 4, 3);
  ChiaroPoint p = point_at (loop, piece->first + margin), *normal = &piece->circle.normal;
  gboolean    upright = fabs (normal->x) > fabs (normal->y);

  for (int i = piece->first + margin; i <= chiaro_piece_last (piece) - margin; i++)
    if (upright ? point_at (loop, i).x != p.x : point_at (loop, i).y != p.y)
      return;
  piece->circle.origin = p;
  *normal = upright ? (ChiaroPoint) { copysign (1, normal->x), 0 }
                    : (ChiaroPoint) { 0, copysign (1, normal->y) };
}

/* Fits a piece again without the samples at its corners, which may show that it is straight. */
static void
trim_part (const ChiaroLoop *loop, const Part *before, Part *part)
{
  ChiaroPiece *piece = &part->piece, line;

  while (before->has_corner && piece->count > 3 && is_spoiled (loop, piece->first, before->corner))
    {
      piece->first++;
      piece->count--;
    }
  while (part->has_corner && piece->count > 3 &&
         is_spoiled (loop, chiaro_piece_last (piece), part->corner))
    piece->count--;

  line = *piece;
  line.straight = TRUE;
  if (chiaro_piece_fit (&line, loop) <= chiaro_piece_fit (piece, loop))
    {
      *piece = line;
      snap_to_axis (loop, piece);
    }
}

static void
settle_corners (ChiaroLoop *loop, Part *parts, int n)
{
  for (int i = 0; i < n; i++)
    trim_part (loop, &parts[(i + n - 1) % n], &parts[i]);
  for (int i = 0; i < n; i++)
    {
      const ChiaroPiece *a = &parts[i].piece, *b = &parts[(i + 1) % n].piece;
      ChiaroPoint        corner = parts[i].corner;

      if (! parts[i].has_corner)
        continue;
      if (chiaro_circles_cross (&a->circle, &b->circle, &corner) &&
          chiaro_point_distance (corner, parts[i].corner) < MAX_SPOILED)
        parts[i].corner = corner;
      for (int k = gap_between (loop, a, b); k > 0; k--)
        chiaro_loop_at (loop, chiaro_piece_last (a) + k)->weight = 0;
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
      const ChiaroPiece *other = &neighbors[side]->piece;
      double             share = inflects ? 2 : other->straight ? 1 : 0.5;

      if (other->straight &&
          gap_between (loop, side ? &part->piece : other, side ? other : &part->piece) > 0)
        share = 0;
      if (smooth[side] && (length <= share * length_of (loop, other) || part->piece.count < 6))
        return TRUE;
    }
  return FALSE;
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
                        .home = point,
                        .straight = straight,
                        .first = first };

  g_array_append_val (joints, joint);
}

static void
add_joint_on (GArray            *joints,
              const ChiaroPiece *piece,
              ChiaroPoint        near,
              int                first,
              gboolean           straight)
{
  ChiaroPoint way = chiaro_piece_direction (piece, near);

  add_joint (joints, chiaro_circle_nearest (&piece->circle, near), way, way, first, straight);
}

/* Those within piece `a`, and those that lead on to `b`. */
static void
add_joints (const ChiaroLoop *loop, const Part *part, const ChiaroPiece *b, GArray *joints)
{
  const ChiaroPiece *a = &part->piece;
  int                last = chiaro_piece_last (a);
  ChiaroPoint        end = point_at (loop, last), start = point_at (loop, b->first);
  ChiaroPoint        in = chiaro_piece_direction (a, end), out = chiaro_piece_direction (b, start);
  int n_spans = (int) ceil (2 * fabs (a->circle.bend) * length_of (loop, a) / MAX_SPAN_TURN);

  n_spans = MIN (n_spans, a->count / 2);
  for (int k = 1; k < n_spans; k++)
    {
      int i = a->first + a->count * k / n_spans;

      add_joint_on (joints, a, point_at (loop, i), i, FALSE);
    }

  if (part->has_corner)
    add_joint (joints, part->corner, chiaro_piece_direction (a, part->corner),
               chiaro_piece_direction (b, part->corner), b->first, b->straight);
  else if (gap_between (loop, a, b) > 0 || chiaro_point_dot (in, out) < 0.7)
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

GArray *
chiaro_loop_join (ChiaroLoop *loop, const GArray *pieces)
{
  GArray          *joints = g_array_new (FALSE, FALSE, sizeof (ChiaroJoint));
  int              n = (int) pieces->len;
  g_autofree Part *parts = g_new0 (Part, n + 1);

  for (int i = 0; i < n; i++)
    parts[i].piece = g_array_index (pieces, ChiaroPiece, i);
  if (n < 2)
    add_even_joints (loop, joints);
  else
    {
      n = find_corners (loop, parts, n);
      settle_corners (loop, parts, n);
      for (int i = 0; i < n; i++)
        if (is_false_line (loop, &parts[(i + n - 1) % n], &parts[i], &parts[(i + 1) % n]))
          parts[i].piece.straight = FALSE;
      for (int i = 0; i < n; i++)
        add_joints (loop, &parts[i], &parts[(i + 1) % n].piece, joints);
    }

  for (guint i = 0; i < joints->len; i++)
    {
      ChiaroJoint *joint = &g_array_index (joints, ChiaroJoint, i);
      int          next = g_array_index (joints, ChiaroJoint, (i + 1) % joints->len).first;

      joint->count = (next - joint->first + 4 * loop->n_samples) % loop->n_samples;
    }
  return joints;
}
