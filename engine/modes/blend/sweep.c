/* What a ladder covers, as a polygon between each two rungs. Where rungs cross, or the edges do,
 * that is two triangles. A rung's crossings with both of its neighbors are points of the polygons
 * on both of its sides, so all of it cancels but the stretch between them. What is left is the
 * edges and the folds. Facets would leave long slivers along a fold, which cross each other
 * quadratically often.
 */
#include "modes/blend/rung.h"

/* In px: edges need advance no less than this between rungs along a fold, which is curved even
 * between straight edges. Measured: its outline is then smooth. */
#define FOLD_STEP 1

/* In px: a fold's outline that is this close needs no more rungs. Derived: a quarter of an 8-bit
 * step of coverage. */
#define FOLD_TOLERANCE 0.001

/* Chosen: it bounds the steps between two given rungs. */
#define MAX_FOLD_STEPS 1024

typedef struct
{
  ChiaroPoint ends[2];
} Line;

/* Where two lines cross, and how far along each. `at[0]` is negative if they do not. */
typedef struct
{
  double      at[2];
  ChiaroPoint point;
} Crossing;

static const Crossing NONE = { { -1, -1 }, { 0, 0 } };

static Crossing
cross (Line p, Line q)
{
  double p0 = chiaro_triangle_area2 (q.ends[0], q.ends[1], p.ends[0]),
         p1 = chiaro_triangle_area2 (q.ends[0], q.ends[1], p.ends[1]);
  double q0 = chiaro_triangle_area2 (p.ends[0], p.ends[1], q.ends[0]),
         q1 = chiaro_triangle_area2 (p.ends[0], p.ends[1], q.ends[1]);

  if (p0 * p1 >= 0 || q0 * q1 >= 0)
    return NONE;

  return (Crossing) { { p0 / (p0 - p1), q0 / (q0 - q1) },
                      chiaro_point_mix (p.ends[0], p.ends[1], p0 / (p0 - p1)) };
}

static gboolean
folds (Line p, Line q)
{
  ChiaroPoint corners[] = { p.ends[0], p.ends[1], q.ends[1], q.ends[0] };
  double      least = 0, greatest = 0;

  for (int i = 0; i < 4; i++)
    {
      double turn = chiaro_triangle_area2 (corners[i], corners[(i + 1) % 4], corners[(i + 2) % 4]);

      least = MIN (least, turn);
      greatest = MAX (greatest, turn);
    }

  return least < 0 && greatest > 0;
}

static Line
get_line (const GArray *rungs, guint number)
{
  const ChiaroRung *rung = &g_array_index (rungs, ChiaroRung, number);

  return (Line) { { rung->ends[0], rung->ends[1] } };
}

/* Rungs touch a parabola, which bulges by at most advance × twist / (4 × the shortest rung). */
static double
count_steps (Line p, Line q, double detail)
{
  ChiaroPoint from = chiaro_point_sub (p.ends[1], p.ends[0]),
              to = chiaro_point_sub (q.ends[1], q.ends[0]);
  double advance, shortest, bulge;

  if (! folds (p, q))
    return 1;

  advance = MAX (chiaro_point_distance (p.ends[0], q.ends[0]),
                 chiaro_point_distance (p.ends[1], q.ends[1]));
  shortest = chiaro_point_length (
      chiaro_point_mix (from, to, chiaro_point_project ((ChiaroPoint) { 0, 0 }, from, to)));
  bulge = advance * chiaro_point_distance (from, to) / (4 * shortest);

  return fmin (ceil (sqrt (detail) * fmin (advance / FOLD_STEP, sqrt (bulge / FOLD_TOLERANCE))),
               MAX_FOLD_STEPS);
}

double
chiaro_rungs_count_fold_steps (const GArray *rungs, double detail)
{
  double n = 0;

  for (guint r = 1; r < rungs->len; r++)
    n += count_steps (get_line (rungs, r - 1), get_line (rungs, r), detail) - 1;

  return n;
}

static GArray *
list_lines (const GArray *rungs, double detail, double share)
{
  GArray *lines = g_array_new (FALSE, FALSE, sizeof (Line));

  for (guint r = 0; r < rungs->len; r++)
    {
      Line p = get_line (rungs, r > 0 ? r - 1 : 0), q = get_line (rungs, r);
      int  n = (int) ceil (share * count_steps (p, q, detail));

      for (int k = 1; k < n; k++)
        g_array_append_vals (
            lines,
            &(Line) { { chiaro_point_mix (p.ends[0], q.ends[0], (double) k / n),
                        chiaro_point_mix (p.ends[1], q.ends[1], (double) k / n) } },
            1);
      g_array_append_val (lines, q);
    }

  return lines;
}

/* Adds a neighbor's crossing of a rung, if it lies strictly between two places on that. */
static void
add_between (ChiaroRings *tiles, Crossing crossing, int which, double from, double to)
{
  if (crossing.at[which] > MIN (from, to) && crossing.at[which] < MAX (from, to))
    chiaro_rings_add_point (tiles, crossing.point);
}

static void
add_tiles (ChiaroRings *tiles, Line p, Line q, const Crossing crossings[3])
{
  Crossing own = crossings[1],
           edges = cross ((Line) { { p.ends[0], q.ends[0] } }, (Line) { { p.ends[1], q.ends[1] } });

  for (int end = 0; end < 2 && own.at[0] >= 0; end++)
    {
      chiaro_rings_add_point (tiles, p.ends[end]);
      add_between (tiles, crossings[0], 1, end, own.at[0]);
      chiaro_rings_add_point (tiles, own.point);
      add_between (tiles, crossings[2], 0, end, own.at[1]);
      chiaro_rings_add_point (tiles, q.ends[end]);
      chiaro_rings_close (tiles);
    }

  for (int end = 0; end < 2 && own.at[0] < 0; end++)
    {
      chiaro_rings_add_point (tiles, end ? q.ends[1] : p.ends[0]);
      add_between (tiles, crossings[end ? 2 : 0], ! end, 0, 1);
      chiaro_rings_add_point (tiles, end ? q.ends[0] : p.ends[1]);
      if (edges.at[0] >= 0)
        chiaro_rings_add_point (tiles, edges.point);
      if (edges.at[0] >= 0 || end)
        chiaro_rings_close (tiles);
    }
}

ChiaroRings *
chiaro_rungs_sweep (const GArray *rungs, double detail, double share)
{
  g_autoptr (GArray) list = list_lines (rungs, detail, share);
  ChiaroRings       *tiles = chiaro_rings_new ();
  const Line        *lines = (const Line *) list->data;
  Crossing crossings[3] = { NONE, NONE, list->len > 1 ? cross (lines[0], lines[1]) : NONE };

  for (guint i = 0; i + 1 < list->len; i++)
    {
      crossings[0] = crossings[1];
      crossings[1] = crossings[2];
      crossings[2] = i + 2 < list->len ? cross (lines[i + 1], lines[i + 2]) : NONE;
      add_tiles (tiles, lines[i], lines[i + 1], crossings);
    }

  return tiles;
}
