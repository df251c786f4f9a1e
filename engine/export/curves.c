/* PDF cannot clip by a union of paths, and not every SVG viewer can. The solver's outline is that
 * union, but flattened. So each run of its edges that follows one of the scene's segments is
 * replaced by that part of the segment: the result is the original curves, cut where they cross.
 * What follows none, such as an offset outline, stays a polyline.
 */
#include "export/curves.h"

#include "geometry/bezier.h"
#include "geometry/box-tree.h"

/* In px: how far from a curve an outline may lie that was flattened from it. Derived: the
 * coarsest mode's tolerance, plus that of the chords and the grid that cells are snapped to. */
#define NEAR 0.03

/* In px: between a curve and the chords that are searched in its place. Chosen. */
#define CHORD_TOLERANCE 0.002

/* Derived: enough for that tolerance on the largest curve. */
#define MAX_DEPTH 18

typedef struct
{
  ChiaroPoint ends[2];
  double      times[2];
  int         segment;
} Chord;

struct ChiaroSourceCurves
{
  GArray        *segments; /* ChiaroBezier */
  GArray        *chords;
  ChiaroBoxTree *tree;
  ChiaroBox      reach;
};

/* A part of a segment, which may run backward. */
typedef struct
{
  int    segment;
  double from, to;
} Run;

/* The polar form, which gives the control points of any part. */
static ChiaroPoint
blossom (const ChiaroBezier *bezier, double t0, double t1, double t2)
{
  const double times[] = { t0, t1, t2 };
  ChiaroBezier left = *bezier;

  for (int level = 0; level < 3; level++)
    for (int i = 0; i < 3 - level; i++)
      left.p[i] = chiaro_point_mix (left.p[i], left.p[i + 1], times[level]);

  return left.p[0];
}

static ChiaroBezier
cut (const ChiaroSourceCurves *self, Run run)
{
  const ChiaroBezier *whole = &g_array_index (self->segments, ChiaroBezier, run.segment);
  double              a = run.from, b = run.to;

  return (ChiaroBezier) { { blossom (whole, a, a, a), blossom (whole, a, a, b),
                            blossom (whole, a, b, b), blossom (whole, b, b, b) } };
}

static void
add_chords (ChiaroSourceCurves *self, Run run, int depth)
{
  ChiaroBezier part = cut (self, run);
  double       middle = (run.from + run.to) / 2;
  double       error =
      MAX (chiaro_point_distance (part.p[1], chiaro_point_mix (part.p[0], part.p[3], 1.0 / 3)),
           chiaro_point_distance (part.p[2], chiaro_point_mix (part.p[0], part.p[3], 2.0 / 3)));

  if (! chiaro_boxes_overlap (chiaro_bezier_hull (&part), self->reach))
    return;

  if (error <= CHORD_TOLERANCE || depth == MAX_DEPTH)
    {
      Chord chord = { { part.p[0], part.p[3] }, { run.from, run.to }, run.segment };

      g_array_append_val (self->chords, chord);
      return;
    }

  add_chords (self, (Run) { run.segment, run.from, middle }, depth + 1);
  add_chords (self, (Run) { run.segment, middle, run.to }, depth + 1);
}

static void
add_stroke (ChiaroSourceCurves *self, const ChiaroStroke *stroke)
{
  for (gsize i = 0; i + ! stroke->closed < stroke->n_anchors; i++)
    {
      const ChiaroAnchor *from = &stroke->anchors[i];
      const ChiaroAnchor *to = &stroke->anchors[(i + 1) % stroke->n_anchors];
      ChiaroBezier        bezier = chiaro_bezier_between (from, to);

      if (chiaro_anchors_are_straight (from, to))
        continue;

      g_array_append_val (self->segments, bezier);
      add_chords (self, (Run) { (int) self->segments->len - 1, 0, 1 }, 0);
    }
}

ChiaroSourceCurves *
chiaro_source_curves_new (const GPtrArray *shapes, ChiaroBox reach)
{
  ChiaroSourceCurves   *self = g_new (ChiaroSourceCurves, 1);
  g_autofree ChiaroBox *boxes = NULL;

  *self = (ChiaroSourceCurves) { g_array_new (FALSE, FALSE, sizeof (ChiaroBezier)),
                                 g_array_new (FALSE, FALSE, sizeof (Chord)), NULL, reach };
  for (guint i = 0; i < shapes->len; i++)
    {
      const GArray *strokes = ((const ChiaroShape *) shapes->pdata[i])->strokes;

      for (guint s = 0; s < strokes->len; s++)
        add_stroke (self, &g_array_index (strokes, ChiaroStroke, s));
    }

  boxes = g_new0 (ChiaroBox, self->chords->len + 1);
  for (guint i = 0; i < self->chords->len; i++)
    {
      const Chord *chord = &g_array_index (self->chords, Chord, i);

      boxes[i] = chiaro_box_around (chord->ends[0], chord->ends[1], NEAR);
    }
  self->tree = chiaro_box_tree_new (boxes, (int) self->chords->len);

  return self;
}

void
chiaro_source_curves_free (ChiaroSourceCurves *curves)
{
  g_array_unref (curves->segments);
  g_array_unref (curves->chords);
  chiaro_box_tree_free (curves->tree);
  g_free (curves);
}

/* The chord nearest to `p`, of one segment or, for -1, of any. NULL if none is near. */
static const Chord *
find_chord (const ChiaroSourceCurves *self, ChiaroPoint p, int segment, GArray *found)
{
  const Chord *best = NULL;
  double       least = NEAR;

  chiaro_box_tree_query (self->tree, chiaro_box_around (p, p, 0), found);
  for (guint i = 0; i < found->len; i++)
    {
      const Chord *chord = &g_array_index (self->chords, Chord, g_array_index (found, int, i));
      double       distance = chiaro_segment_distance (p, chord->ends[0], chord->ends[1]);

      if (distance < least && (segment < 0 || chord->segment == segment))
        {
          least = distance;
          best = chord;
        }
    }

  return best;
}

static double
time_at (const Chord *chord, ChiaroPoint p)
{
  return chord->times[0] + (chord->times[1] - chord->times[0]) *
                               chiaro_point_project (p, chord->ends[0], chord->ends[1]);
}

/* The part of a segment that an edge stands for. Its segment is -1 if there is none. */
static Run
match_edge (const ChiaroSourceCurves *self, ChiaroPoint a, ChiaroPoint b, GArray *found)
{
  const Chord *middle = self ? find_chord (self, chiaro_point_mix (a, b, 0.5), -1, found) : NULL;
  const Chord *first = middle ? find_chord (self, a, middle->segment, found) : NULL;
  const Chord *last = first ? find_chord (self, b, middle->segment, found) : NULL;

  if (last)
    {
      Run          run = { middle->segment, time_at (first, a), time_at (last, b) };
      ChiaroBezier part = cut (self, run);

      /* Where a segment crosses itself, the two ends may have been found on different branches. */
      if (chiaro_segment_distance (part.p[1], a, b) < 2 * NEAR &&
          chiaro_segment_distance (part.p[2], a, b) < 2 * NEAR)
        return run;
    }

  return (Run) { -1, 0, 0 };
}

static gboolean
continues (Run run, Run next)
{
  return run.segment >= 0 && next.segment == run.segment && next.from == run.to &&
         (run.to - run.from) * (next.to - next.from) >= 0;
}

static void
add_step (GArray *path, const ChiaroSourceCurves *self, Run run, ChiaroPoint end)
{
  ChiaroStep step = { 'L', { end } };

  if (run.segment >= 0)
    {
      ChiaroBezier part = cut (self, run);

      step = (ChiaroStep) { 'C', { part.p[1], part.p[2], end } };
    }
  g_array_append_val (path, step);
}

static void
add_ring (GArray *path, const ChiaroSourceCurves *self, const ChiaroPoint *points, int n)
{
  g_autoptr (GArray) found = g_array_new (FALSE, FALSE, sizeof (int));
  g_autofree Run    *runs = g_new0 (Run, n);
  int                start = 0;

  for (int i = 0; i < n; i++)
    runs[i] = match_edge (self, points[i], points[(i + 1) % n], found);
  while (start < n - 1 && continues (runs[(start + n - 1) % n], runs[start]))
    start++;

  g_array_append_vals (path, &(ChiaroStep) { 'M', { points[start] } }, 1);
  for (int i = start; i < start + n;)
    {
      Run run = runs[i++ % n];

      while (i < start + n && continues (run, runs[i % n]))
        run.to = runs[i++ % n].to;
      if (i < start + n || run.segment >= 0)
        add_step (path, self, run, points[i % n]);
    }
  g_array_append_vals (path, &(ChiaroStep) { .verb = 'Z' }, 1);
}

GArray *
chiaro_source_curves_restore (const ChiaroSourceCurves *curves, const ChiaroRings *rings)
{
  GArray *path = g_array_new (FALSE, FALSE, sizeof (ChiaroStep));

  for (int ring = 0; ring < rings->n_rings; ring++)
    {
      int start = chiaro_rings_start (rings, ring);

      add_ring (path, curves, rings->points + start, rings->ends[ring] - start);
    }

  return path;
}
