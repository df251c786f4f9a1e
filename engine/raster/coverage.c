/* Exact-area coverage, by summing the signed areas to the right of the edges.
 *
 * The sum is the area covered as long as the rings do not overlap. Heights are rounded to whole
 * units before they are subtracted, so the sums are exact: the inside is exactly 1, the outside is
 * exactly 0, and a pixel's value does not depend on where the row starts.
 */
#include "raster/coverage.h"

/* Units in a pixel: as many as a float resolves. */
#define ONE (1 << 24)

/* The part of an edge within one row, from left to right, with y relative to the row. */
typedef struct
{
  ChiaroPoint left, right;
} Slice;

void
chiaro_coverage_init (ChiaroCoverage *coverage, int x, int width)
{
  *coverage = (ChiaroCoverage) {
    .x = x,
    .width = width,
    .cells = g_malloc0_n (width, sizeof *coverage->cells),
    .touched = g_new0 (guint64, width / 64 + 1),
    .first_cell = width,
    .runs = g_new (ChiaroRun, width),
  };
}

void
chiaro_coverage_clear (ChiaroCoverage *coverage)
{
  g_free (coverage->cells);
  g_free (coverage->touched);
  g_free (coverage->runs);
}

static ChiaroPoint
clip_to_row (ChiaroPoint end, ChiaroPoint top, double slope, int y)
{
  double clipped = CLAMP (end.y, y, y + 1.0);

  return (ChiaroPoint) { clipped == end.y ? end.x : top.x + (clipped - top.y) * slope,
                         clipped - y };
}

static gint64
to_units (double fraction)
{
  return (gint64) (fraction * ONE + 0.5);
}

/* The slice's y at an `x` beyond its left end. */
static gint64
height_at (const Slice *slice, double x)
{
  if (x >= slice->right.x)
    return to_units (slice->right.y);

  return to_units (slice->left.y + (slice->right.y - slice->left.y) * (x - slice->left.x) /
                                       (slice->right.x - slice->left.x));
}

void
chiaro_coverage_add_edge (ChiaroCoverage *coverage, ChiaroPoint from, ChiaroPoint to, int y)
{
  double      slope = (to.x - from.x) / (to.y - from.y);
  ChiaroPoint a = clip_to_row (from, from, slope, y);
  ChiaroPoint b = clip_to_row (to, from, slope, y);
  Slice       slice = a.x <= b.x ? (Slice) { a, b } : (Slice) { b, a };
  gint64      sign = a.x <= b.x ? 1 : -1;
  gint64      height = to_units (slice.left.y);
  int         x = (int) floor (slice.left.x);

  if (x < coverage->x)
    {
      gint64 next = height_at (&slice, coverage->x);

      coverage->entering += sign * (next - height);
      height = next;
      x = coverage->x;
    }

  for (; x < coverage->x + coverage->width && x <= slice.right.x; x++)
    {
      gint64 next = height_at (&slice, x + 1.0);
      gint64 rise = sign * (next - height);
      double middle = (MAX (slice.left.x, x) + MIN (slice.right.x, x + 1.0)) / 2 - x;
      int    cell = x - coverage->x;

      coverage->cells[cell][0] += (gint64) ((double) rise * (1 - middle));
      coverage->cells[cell][1] += rise;
      coverage->touched[cell / 64] |= (guint64) 1 << cell % 64;
      coverage->first_cell = MIN (coverage->first_cell, cell);
      coverage->last_cell = MAX (coverage->last_cell, cell);
      height = next;
    }
}

static void
add_run (ChiaroCoverage *coverage, int first, int end, gint64 area)
{
  if (first < end && area != 0)
    coverage->runs[coverage->n_runs++] =
        (ChiaroRun) { first, end, (float) MIN (ABS (area), ONE) / ONE };
}

void
chiaro_coverage_finish_row (ChiaroCoverage *coverage)
{
  gint64 winding = coverage->entering;
  int    done = 0;

  coverage->n_runs = 0;
  coverage->entering = 0;

  for (int word = coverage->first_cell / 64; word <= coverage->last_cell / 64; word++)
    for (guint64 *bits = &coverage->touched[word]; *bits; *bits &= *bits - 1)
      {
        int x = 64 * word + __builtin_ctzll (*bits);

        add_run (coverage, done, x, winding);
        add_run (coverage, x, x + 1, winding + coverage->cells[x][0]);
        winding += coverage->cells[x][1];
        coverage->cells[x][0] = coverage->cells[x][1] = 0;
        done = x + 1;
      }

  add_run (coverage, done, coverage->width, winding);
  coverage->first_cell = coverage->width;
  coverage->last_cell = 0;
}
