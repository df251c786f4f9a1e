/* An edge is followed along the cracks between pixels above and below half of full coverage, so
 * every loop closes and no two cross. Each crack is then measured along its row or column:
 *
 * - Across a crisp edge, the coverages add up to the distance covered. That is exact for a straight
 *   edge under any filter that keeps area, where interpolating would be off by up to 0.09 px.
 * - Across a soft edge, interpolating is the better, as the sum would reach other edges.
 * - On stairs, the edge is only known to pass between the two pixels' centers.
 *
 * Samples within a pixel of a corner, or on a stroke under a pixel wide, are off by up to 0.5 px.
 */
#include "trace/edges.h"

#include "trace/details.h"

/* Chosen: a few seconds of fitting, and under 100 MB. */
#define MAX_CRACKS 1000000
#define MAX_LOOPS  20000

/* Chosen, in cracks for each pixel: white noise has 1, and a mask of 3 px checks has 0.67. A mask
 * with few cracks is traced whatever it shows. */
#define NOISE_DENSITY    0.45
#define NOISE_MIN_CRACKS 4000

/* In px². Chosen: a loop round less than 2 x 2 pixels is a speck, with too few samples to fit. */
#define MIN_AREA 4

/* Chosen: more specks than this are dust or dithering, and not drawing. */
#define MAX_SPECKS 1000

/* In px. Derived: the sides of one pixel that move in by less than half do not meet. */
#define MAX_SPECK_OFFSET 0.4f

/* Chosen: the share of covered pixels that may lie above full coverage, as strays. */
#define STRAY_SHARE 0.002

/* Derived: across a crisp edge, neighbors differ by half of full coverage or more, and by 0.4 once
 * it has been resampled. Its ramp then ends within this many pixels. */
#define CRISP_CONTRAST 0.33
#define CRISP_REACH    3

/* Measured: such a ramp falls by this factor at each pixel. A slower fall is along another edge. */
#define RAMP_FALL 0.6

/* In px: standard deviations and tolerances. Those of crisp edges are measured on cairo's, and
 * those of stairs derived from an error that is uniform over a pixel. */
#define CRISP_DEVIATION 0.02
#define CRISP_TOLERANCE 0.07
#define STAIR_DEVIATION 0.29
#define STAIR_TOLERANCE 0.75

/* Measured: the errors along a stair's tread are so alike that they count as this many samples. */
#define TREAD_SAMPLES 4.0

/* In px. Chosen: a shorter run among stairs may be the tip of something round or sharp. */
#define MIN_SIDE 4

typedef struct
{
  const ChiaroMask *mask;
  int               full;    /* the coverage of the shape's inside */
  guint8           *visited; /* a bit for the crack to the left of each pixel */
  GArray           *cracks;  /* of the loop in hand */
} Finder;

typedef struct
{
  int      x, y;   /* the pixel inside */
  int      dx, dy; /* from there to the pixel outside */
  float    offset; /* from the crack out to the edge */
  float    blur;   /* as ChiaroLoop has it */
  int      contrast;
  gboolean abrupt; /* no coverage tells where between the pixels the edge is */
  gboolean soft, on_stairs;
  int      tread; /* the length of its straight run, if a step of one pixel ends that */
} Crack;

static inline gboolean
has_pixel (const ChiaroMask *mask, int x, int y)
{
  return x >= 0 && y >= 0 && x < mask->rect.width && y < mask->rect.height;
}

static inline int
coverage_at (const Finder *finder, int x, int y)
{
  const ChiaroMask *mask = finder->mask;

  return has_pixel (mask, x, y) ? MIN (mask->coverage[y * mask->stride + x], finder->full) : 0;
}

/* The whole mask */

static int
find_full_coverage (const ChiaroMask *mask, GCancellable *cancellable)
{
  guint64 counts[256] = { 0 }, covered = 0, above = 0;

  for (int y = 0; y < mask->rect.height && ! g_cancellable_is_cancelled (cancellable); y++)
    {
      const guint8 *row = mask->coverage + y * mask->stride;
      int           x = 0;

      for (; x + 9 <= mask->rect.width; x += 8)
        if (memcmp (row + x, row + x + 1, 8) == 0)
          counts[row[x]] += 8;
        else
          for (int i = 0; i < 8; i++)
            counts[row[x + i]]++;
      for (; x < mask->rect.width; x++)
        counts[row[x]]++;
    }

  /* Weighed by coverage, so that a faint haze does not outvote a small solid shape. */
  for (int value = 1; value < 256; value++)
    covered += counts[value] * value * value;
  for (int value = 255; value > 0; value--)
    {
      above += counts[value] * value * value;
      if ((double) above > STRAY_SHARE * (double) covered)
        return value;
    }
  return 0;
}

static int
count_changes (const guint8 *a, const guint8 *b, int n, guint8 half)
{
  int count = 0;

  for (int i = 0; i < n; i++)
    count += (a[i] > half) != (b[i] > half);
  return count;
}

static gboolean
check_cracks (const Finder *finder, GCancellable *cancellable, GError **error)
{
  const ChiaroMask *mask = finder->mask;
  int               width = mask->rect.width, height = mask->rect.height, n_rows = 0;
  guint8            half = finder->full / 2;
  gint64            count = 0;

  for (; n_rows < height && count <= MAX_CRACKS; n_rows++)
    {
      const guint8 *row = mask->coverage + n_rows * mask->stride;

      if (g_cancellable_set_error_if_cancelled (cancellable, error))
        return FALSE;
      count += count_changes (row, row + 1, width - 1, half);
      if (n_rows > 0)
        count += count_changes (row, row - mask->stride, width, half);
    }

  if (count > NOISE_MIN_CRACKS && (double) count > NOISE_DENSITY * width * n_rows)
    return chiaro_fail (error, CHIARO_ERROR_LIMIT,
                        _ ("The pixels are noise or dithering, with no outline to trace. "
                           "Blur them first."));
  if (count > MAX_CRACKS)
    return chiaro_fail (error, CHIARO_ERROR_LIMIT,
                        _ ("The pixels have too much detail to trace: their outlines are over "
                           "%d px long. Blur them, or use a smaller part."),
                        MAX_CRACKS);
  return TRUE;
}

/* One crack */

/* One half of the ramp across a crisp edge. */
typedef struct
{
  int    values[CRISP_REACH + 1]; /* going away from the crack, and counted from the far end */
  int    n_values;
  int    level; /* where it ends: 0, unless the coverage beyond is even and partial */
  double share; /* how much of the last value is this edge's, and not that of the next edge */
} Ramp;

/* `side` is 1 for the outer half, and -1 for the inner half, where what is missing counts. */
static Ramp
follow_ramp (const Finder *finder, const Crack *crack, int side)
{
  int  line[CRISP_REACH + 4], last = 1;
  Ramp ramp = { .share = 1 };

  for (int i = 0; i < CRISP_REACH + 4; i++)
    {
      int steps = side > 0 ? i : 1 - i;
      int value = coverage_at (finder, crack->x + steps * crack->dx, crack->y + steps * crack->dy);

      line[i] = side > 0 ? value : finder->full - value;
    }
  while (last <= CRISP_REACH &&
         (line[last + 1] < RAMP_FALL * line[last] ||
          RAMP_FALL * (line[last] - line[last + 1]) > 2 * ABS (line[last + 1] - line[last + 2])))
    last++;
  ramp.n_values = last;
  memcpy (ramp.values, line + 1, last * sizeof (int));

  if (RAMP_FALL * line[last + 1] <= line[last] && RAMP_FALL * line[last + 2] <= line[last + 1] &&
      line[last + 2] >= RAMP_FALL * line[last])
    ramp.level = line[last];
  else if (line[last + 1] > line[last])
    {
      /* A thin stroke or gap: it lies toward the side that has the more of it. */
      int near = finder->full - line[last - 1], far = finder->full - line[last + 1];

      ramp.share = near + far > 0 ? (double) far / (near + far) : 0.5;
    }
  return ramp;
}

static double
sum_ramp (const Ramp *ramp)
{
  double sum = (ramp->values[ramp->n_values - 1] - ramp->level) * ramp->share;

  for (int i = 0; i < ramp->n_values - 1; i++)
    sum += ramp->values[i] - ramp->level;
  return sum;
}

static void
measure_crack (const Finder *finder, Crack *crack)
{
  int inside = coverage_at (finder, crack->x, crack->y);
  int deeper = coverage_at (finder, crack->x - crack->dx, crack->y - crack->dy);
  int outside = coverage_at (finder, crack->x + crack->dx, crack->y + crack->dy);
  int farther = coverage_at (finder, crack->x + 2 * crack->dx, crack->y + 2 * crack->dy);
  int steepest = MAX (inside - outside, outside - farther);

  /* Round a shape that is little over half covered, the crack lies at the top of the ramp. */
  gboolean at_top = deeper - inside < RAMP_FALL * steepest && farther < RAMP_FALL * outside;

  crack->contrast = at_top ? inside - farther : inside - outside;
  if (! has_pixel (finder->mask, crack->x + crack->dx, crack->y + crack->dy) &&
      deeper < finder->full && deeper - inside < CRISP_CONTRAST * finder->full &&
      coverage_at (finder, crack->x - 2 * crack->dx, crack->y - 2 * crack->dy) >=
          RAMP_FALL * deeper)
    {
      /* The border cuts through a soft part. */
      crack->abrupt = TRUE;
    }
  else if (crack->contrast < CRISP_CONTRAST * finder->full)
    {
      crack->offset = (float) ((inside - finder->full / 2.0) / (inside - outside) - 0.5);
      crack->soft = TRUE;
      crack->abrupt = crack->contrast == 1;
    }
  else
    {
      Ramp   outer = follow_ramp (finder, crack, 1), inner = follow_ramp (finder, crack, -1);
      double gained = sum_ramp (&outer), lost = sum_ramp (&inner);

      crack->offset = (float) ((gained - lost) / (finder->full - outer.level - inner.level));

      /* Half of full coverage is far from halfway up a partial ramp, which blunts as blur does. */
      crack->blur =
          (float) ((MIN (gained, lost) + ABS (outer.level - inner.level) / 2.0) / finder->full);
      crack->abrupt = gained == 0 && lost == 0;
    }
}

/* Whether the edge is so steep to the crack that the cracks at right angles measure it better. */
static gboolean
is_glancing (const Finder *finder, const Crack *crack)
{
  int across = 0, along = 0;

  for (int side = -1; side <= 1; side++)
    {
      int x = crack->x - side * crack->dy, y = crack->y + side * crack->dx;
      int inside = coverage_at (finder, x, y);
      int outside = coverage_at (finder, x + crack->dx, y + crack->dy);

      across += (inside - outside) * (side ? 1 : 2);
      along += (inside + outside) * side;
    }
  return 4 * ABS (along) > 5 * across;
}

/* One loop */

/* Fills `cracks`, from the one to the left of a pixel. Returns the area inside, in whole pixels. */
static gint64
follow_loop (Finder *finder, int x, int y)
{
  Crack  at = { .x = x, .y = y, .dx = -1 };
  int    half = finder->full / 2;
  gint64 area = 0;

  g_array_set_size (finder->cracks, 0);
  do
    {
      int on_x = -at.dy, on_y = at.dx;
      int ahead = coverage_at (finder, at.x + on_x, at.y + on_y);
      int diagonal = coverage_at (finder, at.x + on_x + at.dx, at.y + on_y + at.dy);
      int block = ahead + diagonal + coverage_at (finder, at.x, at.y) +
                  coverage_at (finder, at.x + at.dx, at.y + at.dy);

      g_array_append_val (finder->cracks, at);
      area += (gint64) at.dx * (at.x + (at.dx > 0));
      if (at.dx < 0)
        {
          gsize bit = (gsize) at.y * finder->mask->rect.width + at.x;

          finder->visited[bit / 8] |= 1 << bit % 8;
        }

      if (diagonal > half && (ahead > half || block >= 2 * finder->full))
        at = (Crack) {
          .x = at.x + on_x + at.dx, .y = at.y + on_y + at.dy, .dx = -on_x, .dy = -on_y
        };
      else if (ahead > half)
        at = (Crack) { .x = at.x + on_x, .y = at.y + on_y, .dx = at.dx, .dy = at.dy };
      else
        at = (Crack) { .x = at.x, .y = at.y, .dx = on_x, .dy = on_y };
    }
  while (at.x != x || at.y != y || at.dx != -1);
  return ABS (area);
}

static gboolean
are_parallel (const Crack *a, const Crack *b)
{
  return a->dx == b->dx && a->dy == b->dy;
}

/* The number of parallel cracks in a row. */
static int
measure_run (const Crack *cracks, int n, int first, int way)
{
  int length = 1;

  while (are_parallel (&cracks[first], &cracks[(first + way * length + n) % n]))
    length++;
  return length;
}

/* Marks what lies on one side of a step: `way` is 1 or -1. */
static void
mark_stairs_from (Crack *cracks, int n, int step, int way)
{
  int first = (step + way + n) % n, length = measure_run (cracks, n, first, way);

  for (int i = 0; i < length; i++)
    cracks[(first + way * i + n) % n].tread = length;
  for (int i = first; cracks[i].abrupt && ! cracks[i].on_stairs; i = (i + way + n) % n)
    cracks[i].on_stairs = TRUE;
}

/* An abrupt stretch is taken to be exact, like a rectangle's side, unless it has a step of one
 * pixel. */
static void
mark_stairs (Crack *cracks, int n)
{
  for (int i = 0; i < n; i++)
    {
      const Crack *before = &cracks[(i + n - 1) % n], *after = &cracks[(i + 1) % n];

      if (before->abrupt && cracks[i].abrupt && after->abrupt && are_parallel (before, after) &&
          ! are_parallel (before, &cracks[i]))
        {
          cracks[i].on_stairs = TRUE;
          mark_stairs_from (cracks, n, i, 1);
          mark_stairs_from (cracks, n, i, -1);
        }
    }
}

/* Even among stairs, a straight run with no such step at either end is a rectangle's side. */
static void
unmark_sides (Crack *cracks, int n)
{
  for (int i = 0; i < n; i++)
    if (! are_parallel (&cracks[(i + n - 1) % n], &cracks[i]) && cracks[i].tread == 0)
      {
        int length = measure_run (cracks, n, i, 1);

        for (int k = 0; length >= MIN_SIDE && k < length; k++)
          cracks[(i + k) % n].on_stairs = FALSE;
      }
}

static ChiaroEdgeKind
kind_of (const Crack *crack)
{
  if (crack->soft)
    return CHIARO_EDGE_SOFT;
  if (crack->on_stairs)
    return CHIARO_EDGE_STAIRS;
  return crack->abrupt ? CHIARO_EDGE_WHOLE : CHIARO_EDGE_CRISP;
}

static ChiaroSample
sample_crack (const Crack *crack)
{
  double out = 0.5 + crack->offset;
  double rounding = 1.0 / crack->contrast; /* px for one step of coverage */
  double deviation = MAX (CRISP_DEVIATION, rounding / 2);
  double tolerance = CRISP_TOLERANCE + rounding;

  if (crack->on_stairs)
    {
      deviation = STAIR_DEVIATION * sqrt (MAX (1, crack->tread / TREAD_SAMPLES));
      tolerance = MAX (tolerance, STAIR_TOLERANCE);
    }
  return (ChiaroSample) {
    .point = { crack->x + 0.5 + out * crack->dx, crack->y + 0.5 + out * crack->dy },
    .weight = (float) (1 / (deviation * deviation)),
    .tolerance = (float) tolerance,
    .kind = kind_of (crack),
  };
}

static ChiaroLoop *
measure_loop (const Finder *finder)
{
  Crack        *cracks = (Crack *) finder->cracks->data;
  int           n = (int) finder->cracks->len, n_samples = 0;
  ChiaroSample *samples = g_new (ChiaroSample, n);
  double        blur = 0;

  for (int i = 0; i < n; i++)
    measure_crack (finder, &cracks[i]);
  mark_stairs (cracks, n);
  unmark_sides (cracks, n);
  for (int i = 0; i < n; i++)
    if (cracks[i].abrupt || ! is_glancing (finder, &cracks[i]))
      {
        samples[n_samples++] = sample_crack (&cracks[i]);
        blur += cracks[i].blur;
      }
  blur /= MAX (n_samples, 1);

  /* A tiny or ragged loop has none to spare. */
  if (n_samples < MAX (6, n / 2))
    for (n_samples = 0; n_samples < n; n_samples++)
      samples[n_samples] = sample_crack (&cracks[n_samples]);
  return chiaro_loop_new (samples, n_samples, blur);
}

/* A speck keeps its pixels' sides, each moved to where the edge is. Where a soft edge only wavers
 * round half coverage, there is none. */
static void
add_speck (const Finder *finder, ChiaroMaskEdges *edges)
{
  Crack *cracks = (Crack *) finder->cracks->data;
  int    n = (int) finder->cracks->len, n_soft = 0;

  for (int i = 0; i < n; i++)
    {
      measure_crack (finder, &cracks[i]);
      n_soft += cracks[i].soft;
    }
  if (2 * n_soft > n || edges->specks->n_rings > MAX_SPECKS)
    return;

  for (int i = 0; i < n; i++)
    {
      ChiaroPoint sides[2];

      for (int k = 0; k < 2; k++)
        {
          const Crack *crack = &cracks[(i + k) % n];
          double       out = 0.5 + CLAMP (crack->offset, -MAX_SPECK_OFFSET, MAX_SPECK_OFFSET);

          sides[k] =
              (ChiaroPoint) { crack->x + 0.5 + out * crack->dx, crack->y + 0.5 + out * crack->dy };
        }
      if (! are_parallel (&cracks[i], &cracks[(i + 1) % n]))
        chiaro_rings_add_point (edges->specks, (ChiaroPoint) { sides[cracks[i].dx == 0].x,
                                                               sides[cracks[i].dy == 0].y });
    }
  chiaro_rings_close (edges->specks);
}

static void
add_loop (Finder *finder, int x, int y, ChiaroMaskEdges *edges)
{
  if (follow_loop (finder, x, y) >= MIN_AREA)
    g_ptr_array_add (edges->loops, measure_loop (finder));
  else
    add_speck (finder, edges);
}

static void
find_loops_in_row (Finder *finder, int y, ChiaroMaskEdges *edges)
{
  const guint8 *row = finder->mask->coverage + y * finder->mask->stride;
  int           width = finder->mask->rect.width, half = finder->full / 2;

  for (int x = 0; x < width; x++)
    {
      gsize bit = (gsize) y * width + x;

      if (x > 0 && x + 8 <= width && memcmp (row + x - 1, row + x, 8) == 0)
        x += 7;
      else if (row[x] > half && (x == 0 || row[x - 1] <= half) &&
               ! (finder->visited[bit / 8] & 1 << bit % 8))
        add_loop (finder, x, y, edges);
    }
}

gboolean
chiaro_mask_find_edges (const ChiaroMask *mask,
                        ChiaroMaskEdges  *edges,
                        GCancellable     *cancellable,
                        GError          **error)
{
  const GPtrArray   *loops = edges->loops;
  g_autoptr (GArray) cracks = g_array_new (FALSE, FALSE, sizeof (Crack));
  g_autofree guint8 *visited = g_try_malloc0 ((gsize) mask->rect.width * mask->rect.height / 8 + 1);
  Finder             finder = { mask, find_full_coverage (mask, cancellable), visited, cracks };

  if (! check_cracks (&finder, cancellable, error))
    return FALSE;
  for (int y = 0; visited && y < mask->rect.height && loops->len <= MAX_LOOPS; y++)
    {
      if (g_cancellable_set_error_if_cancelled (cancellable, error))
        return FALSE;
      find_loops_in_row (&finder, y, edges);
    }
  edges->omits_details = edges->specks->n_rings > MAX_SPECKS;
  if (edges->omits_details)
    edges->specks->n_rings = edges->specks->n_points = 0;
  edges->omits_details |= chiaro_specks_drop_fragments (edges->specks, loops, mask, finder.full);
  edges->omits_details |= chiaro_mask_has_faint_details (mask, finder.full);

  if (! visited)
    return chiaro_fail (error, CHIARO_ERROR_MEMORY,
                        _ ("There is not enough memory to trace the pixels."));
  if (loops->len > MAX_LOOPS)
    return chiaro_fail (
        error, CHIARO_ERROR_LIMIT,
        _ ("The pixels are too speckled to trace: they have over %d separate outlines. "
           "Blur them, or use a smaller part."),
        MAX_LOOPS);
  if (finder.full == 0)
    return chiaro_fail (error, CHIARO_ERROR_EMPTY,
                        _ ("There is nothing to trace: no pixel is covered."));
  if (loops->len == 0 && edges->specks->n_rings == 0)
    return chiaro_fail (error, CHIARO_ERROR_EMPTY,
                        _ ("There is nothing to trace but specks of under %d pixels."), MIN_AREA);

  return TRUE;
}
