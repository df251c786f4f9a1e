/* Anchors that stayed in place pin the two strokes together. Between pins, as many anchors as
 * possible are matched, in order, with the least sum of squared distances. Both directions are
 * tried, and for a closed stroke a few starting points.
 *
 * An anchor that was removed while another was added between the same pins counts as moved. */
#include "edit/match.h"

/* Past this many cells in the table, the anchors between two pins are matched evenly. */
#define MAX_CELLS 1000000

/* Closed strokes of up to this many anchors are tried from every start. Chosen. */
#define FEW 32

/* Costs are equal if they differ by less than this share, and TIE besides. Chosen: above the
 * rounding of their sums, so that the first of two symmetric alignments wins. */
#define TIE_SHARE 1e-9
#define TIE       1e-3

typedef struct
{
  const ChiaroStrand *before, *after;
  const int          *pins;  /* for each bead of `after`, one of `before` at its place, or -1 */
  int                 first; /* the bead of `after` that counts as 0 */
  int                 start; /* likewise for `before` */
  int                 step;  /* 1, or -1 to go through `before` backward */
  int                *matches;
  int                 n_pinned, n_matched;
  double              cost;
} Trial;

/* From `first` up to, but not with, `end`. */
typedef struct
{
  int first, end;
} Range;

static int
wrap (int i, int n)
{
  return (i % n + n) % n;
}

static double
measure (const Trial *trial, int old, int new)
{
  ChiaroPoint gap = chiaro_point_sub (
      chiaro_strand_bead (trial->before, trial->start + trial->step * old)->anchor.point,
      chiaro_strand_bead (trial->after, trial->first + new)->anchor.point);

  return chiaro_point_dot (gap, gap);
}

static void
match (Trial *trial, int old, int new)
{
  trial->matches[wrap (trial->first + new, chiaro_strand_length (trial->after))] =
      wrap (trial->start + trial->step * old, chiaro_strand_length (trial->before));
  trial->n_matched++;
  trial->cost += measure (trial, old, new);
}

/* Each of the fewer goes to one of the more, `skips` places further on than its own. */
static void
match_between (Trial *trial, Range old, Range new)
{
  gboolean           grew = new.end - new.first > old.end - old.first;
  int                n = MIN (old.end - old.first, new.end - new.first);
  int                width = abs (old.end - old.first - (new.end - new.first)) + 1;
  g_autofree double *costs = NULL;

  if ((double) n * width <= MAX_CELLS)
    costs = g_new0 (double, (gsize) n *width + 1);

  for (int i = 0; costs && i < n; i++)
    for (int skips = 0; skips < width; skips++)
      costs[i * width + skips] =
          fmin (skips > 0 ? costs[i * width + skips - 1] : INFINITY,
                (i > 0 ? costs[(i - 1) * width + skips] : 0) +
                    measure (trial, old.first + i + ! grew * skips, new.first + i + grew *skips));

  for (int i = n - 1, skips = width - 1; i >= 0; i--)
    {
      while (costs && skips > 0 && costs[i * width + skips] == costs[i * width + skips - 1])
        skips--;
      if (! costs)
        skips = (int) ((double) (width - 1) * i / n);
      match (trial, old.first + i + ! grew * skips, new.first + i + grew *skips);
    }
}

static void
run (Trial *trial)
{
  int   n_old = chiaro_strand_length (trial->before), n_new = chiaro_strand_length (trial->after);
  Range old = { 0, 0 }, new = { 0, 0 };

  trial->matches = g_new (int, n_new);
  for (int i = 0; i < n_new; i++)
    trial->matches[i] = -1;

  for (new.end = 0; new.end < n_new; new.end++)
    {
      int pin = trial->pins[wrap (trial->first + new.end, n_new)];

      old.end = wrap ((pin - trial->start) * trial->step, n_old);
      if (pin < 0 || old.end < old.first)
        continue;

      match_between (trial, old, new);
      match (trial, old.end, new.end);
      trial->n_pinned++;
      old.first = old.end + 1;
      new.first = new.end + 1;
    }
  match_between (trial, (Range) { old.first, n_old }, new);
}

/* On a tie the earlier trial stays. */
static gboolean
is_better (const Trial *trial, const Trial *best)
{
  if (trial->n_pinned != best->n_pinned)
    return trial->n_pinned > best->n_pinned;
  if (trial->n_matched != best->n_matched)
    return trial->n_matched > best->n_matched;

  return trial->cost < best->cost * (1 - TIE_SHARE) - TIE;
}

static void
try (Trial *best, int first, int start, int step)
{
  Trial trial = { best->before, best->after, best->pins, first, start, step, NULL, 0, 0, 0 };

  run (&trial);
  if (! best->matches || is_better (&trial, best))
    {
      g_free (best->matches);
      *best = trial;
    }
  else
    {
      g_free (trial.matches);
    }
}

/* Only where a place has one anchor before and one after. */
static int *
find_pins (const ChiaroStrand *before, const ChiaroStrand *after)
{
  g_autoptr (ChiaroAnchorMap) old =
      chiaro_anchor_map_new (&(GPtrArray) { (gpointer *) &before, 1 });
  g_autoptr (ChiaroAnchorMap) new = chiaro_anchor_map_new (&(GPtrArray) { (gpointer *) &after, 1 });
  int *pins = g_new0 (int, new->n_points + 1);

  for (int i = 0; i < new->n_points; i++)
    {
      const GArray *found = chiaro_anchor_map_find (old, new->points[i]);

      pins[i] = found->len == 1 && chiaro_anchor_map_find (new, new->points[i])->len == 1
                    ? g_array_index (found, int, 0)
                    : -1;
    }

  return pins;
}

static int
find_nearest (const ChiaroStrand *strand, ChiaroPoint p)
{
  int best = 0;

  for (int i = 1; i < chiaro_strand_length (strand); i++)
    if (chiaro_point_distance (chiaro_strand_bead (strand, i)->anchor.point, p) <
        chiaro_point_distance (chiaro_strand_bead (strand, best)->anchor.point, p))
      best = i;

  return best;
}

int *
chiaro_strands_align (const ChiaroStrand *before, const ChiaroStrand *after, gboolean *is_reversed)
{
  g_autofree int *pins = find_pins (before, after);
  Trial           best = { .before = before, .after = after, .pins = pins };
  int             n_old = chiaro_strand_length (before), n_new = chiaro_strand_length (after);
  int             pinned = 0;

  while (pinned < n_new && pins[pinned] < 0)
    pinned++;

  for (int step = 1; step >= -1; step -= 2)
    if (! before->closed && ! after->closed)
      {
        try (&best, 0, step > 0 ? 0 : n_old - 1, step);
      }
    else if (pinned < n_new)
      {
        try (&best, pinned, pins[pinned], step);
      }
    else
      {
        try (&best, 0, step > 0 ? 0 : n_old - 1, step);
        try (&best, 0, find_nearest (before, chiaro_strand_bead (after, 0)->anchor.point), step);
        for (int start = 0; start < n_old && n_old <= FEW; start++)
          try (&best, 0, start, step);
      }

  *is_reversed = best.step < 0;
  return best.matches;
}
