/* Antialiases the lines where color jumps between facets: a lit ridge, or a fold.
 *
 * A pixel on a crease takes 16 samples, each in a row and a column of its own. A sample belongs to
 * the last facet that holds it, so hidden facets stay hidden. Each facet is then shaded once, at
 * the middle of its samples, and counts by their number.
 *
 * In a sheet with strata, hidden facets count too: each is shaded as it comes, and piled on its
 * samples. */
#include "raster/scanline.h"

#include "base/lanes.h"

#define N_SAMPLES   CHIARO_N_SAMPLES
#define ALL_SAMPLES ((1u << N_SAMPLES) - 1)

typedef struct
{
  int   x;    /* from the row's left end */
  guint held; /* a bit for each sample that has an owner */
  int   owners[N_SAMPLES];
} Pixel;

/* In pixels: how far the samples of a sheet with strata are moved, so that none lies on an edge and
 * counts for both its sides. Derived: above rounding, and in a direction that no one draws. */
#define NUDGE ((ChiaroPoint) { 1e-5, 1e-5 / G_PI })

/* Widens the range of x to hold the part of a segment that lies in row `y`. */
static void
add_segment (ChiaroPoint a, ChiaroPoint b, int y, double range[2])
{
  double slope = fabs (b.y - a.y) > DBL_EPSILON ? (b.x - a.x) / (b.y - a.y) : 0;
  double x0 = a.x + (CLAMP (a.y, y, y + 1.0) - a.y) * slope;
  double x1 = b.x + (CLAMP (b.y, y, y + 1.0) - b.y) * slope;

  if (MAX (a.y, b.y) < y || MIN (a.y, b.y) > y + 1.0)
    return;

  range[0] = MIN (range[0], MIN (x0, x1));
  range[1] = MAX (range[1], MAX (x0, x1));
}

/* The pixels of the drawn row that a range of x touches. */
static ChiaroRun
find_pixels (const ChiaroScanline *line, const double range[2])
{
  double first = floor (range[0]) - line->coverage.x, end = ceil (range[1]) - line->coverage.x;

  return (ChiaroRun) { (int) CLAMP (first, line->first, line->end),
                       (int) CLAMP (end, line->first, line->end), 0 };
}

static int
next_wanted (const ChiaroScanline *line, int x, int end)
{
  return chiaro_pixel_set_find (line->wanted, TRUE, x, end);
}

static void
gather (ChiaroScanline *line, const ChiaroDeviceSheet *device, const GArray *near, int y)
{
  int n = 0;

  for (guint i = 0; i < near->len; i++)
    {
      int        crease = g_array_index (near, int, i);
      const int *ends = g_array_index (device->sheet->creases, ChiaroRim, crease).ends;
      double     range[2] = { INFINITY, -INFINITY };
      ChiaroRun  run;

      if (! chiaro_rows_contain (device->rows[CHIARO_PART_CREASES].items[crease], y))
        continue;

      add_segment (device->points[ends[0]], device->points[ends[1]], y, range);
      run = find_pixels (line, range);
      chiaro_pixel_set_put (line->wanted, TRUE, run.first, run.end);
    }

  g_array_set_size (line->creased, 0);
  for (int x = next_wanted (line, line->first, line->end); x < line->end;
       x = next_wanted (line, x + 1, line->end))
    {
      g_array_append_vals (line->creased, &(Pixel) { .x = x }, 1);
      line->ranks[x] = n++;
    }
}

/* Each corner's share of a point in a triangle, times twice the triangle's area. */
static inline void
weigh (const ChiaroPoint corners[3], ChiaroPoint p, double weights[3])
{
  for (int i = 0; i < 3; i++)
    weights[i] = chiaro_triangle_area2 (corners[(i + 1) % 3], corners[(i + 2) % 3], p);
}

static void
get_corners (const ChiaroDeviceSheet *device, int facet, ChiaroPoint origin, ChiaroPoint corners[3])
{
  for (int i = 0; i < 3; i++)
    corners[i] = chiaro_point_sub (device->points[device->facets[facet].corners[i]], origin);
}

static ChiaroLanes
shade_at (const ChiaroDeviceSheet *device, int facet, ChiaroPoint origin, ChiaroPoint p)
{
  const ChiaroSheet *sheet = device->sheet;
  ChiaroSpan         span = { .n_pixels = 1, .group = device->facets[facet].group };
  ChiaroPoint        corners[3];
  ChiaroLanes        color;
  double             w[3], sum = DBL_MIN;

  get_corners (device, facet, origin, corners);
  weigh (corners, p, w);
  for (int i = 0; i < 3; i++)
    sum += fabs (w[i]);
  for (int i = 0; i < 3; i++)
    for (int k = 0; k < sheet->n_values; k++)
      span.start[k] +=
          (float) (fabs (w[i]) / sum) *
          g_array_index (sheet->values, float,
                         (gsize) device->facets[facet].corners[i] * sheet->n_values + k);
  sheet->shader->shade (device->prepared, &span, (float *) &color);

  return color;
}

/* Of the samples whose bits are set. */
static ChiaroPoint
find_middle (guint samples)
{
  ChiaroPoint sum = { 0, 0 };
  int         n = 0;

  for (; samples; samples &= samples - 1, n++)
    sum = chiaro_point_step (sum, chiaro_sample_at (__builtin_ctz (samples)), 1);

  return (ChiaroPoint) { sum.x / n, sum.y / n };
}

static void
pile_on_samples (const ChiaroDeviceSheet *device,
                 int                      facet,
                 ChiaroPoint              origin,
                 guint                    held,
                 ChiaroPile              *piles)
{
  ChiaroLanes color = shade_at (device, facet, origin, find_middle (held));

  chiaro_device_sheet_finish (device, (float *) &color, 1);

  for (int k = 0; k < N_SAMPLES; k++)
    if (held >> k & 1)
      chiaro_pile_add (&piles[k], color, device->sheet->strata[facet]);
}

/* `piles` is NULL, or has one for each sample of each creased pixel. */
static void
offer_facet (ChiaroScanline          *line,
             const ChiaroDeviceSheet *device,
             const ChiaroCandidates  *offers,
             int                      number,
             int                      y,
             ChiaroPile (*piles)[N_SAMPLES])
{
  int facet = offers->facets[number], end = offers->ends[number];

  for (int x = next_wanted (line, offers->firsts[number], end); x < end;
       x = next_wanted (line, x + 1, end))
    {
      Pixel      *pixel = &g_array_index (line->creased, Pixel, line->ranks[x]);
      ChiaroPoint origin =
          chiaro_point_step ((ChiaroPoint) { line->coverage.x + x, y }, NUDGE, piles != NULL);
      ChiaroPoint corners[3];
      guint       held;

      get_corners (device, facet, origin, corners);
      held = chiaro_kernels ()->find_samples (corners);
      for (guint bits = held & ~pixel->held; bits; bits &= bits - 1)
        pixel->owners[__builtin_ctz (bits)] = facet;
      pixel->held |= held;

      if (piles && held)
        pile_on_samples (device, facet, origin, held, piles[line->ranks[x]]);
      else if (! piles && pixel->held == ALL_SAMPLES)
        chiaro_pixel_set_put (line->wanted, FALSE, x, x + 1);
    }
}

static void
shade_pixel (ChiaroScanline *line, const ChiaroDeviceSheet *device, const Pixel *pixel, int y)
{
  ChiaroLanes sum = { 0 };

  for (guint left = pixel->held, own; left; left &= ~own)
    {
      int facet = pixel->owners[__builtin_ctz (left)];

      own = 0;
      for (int k = 0; k < N_SAMPLES; k++)
        own |= (guint) (pixel->owners[k] == facet) << k;
      own &= left;
      sum += (float) __builtin_popcount (own) *
             shade_at (device, facet, (ChiaroPoint) { line->coverage.x + pixel->x, y },
                       find_middle (own));
    }

  if (pixel->held)
    ((ChiaroLanes *) line->rgba)[pixel->x] = sum / (float) __builtin_popcount (pixel->held);
}

static void
flatten_pixel (ChiaroScanline *line, const Pixel *pixel, const ChiaroPile *piles)
{
  ChiaroLanes sum = { 0 };

  for (int k = 0; k < N_SAMPLES; k++)
    sum += chiaro_pile_flatten (&piles[k]);

  if (pixel->held)
    ((ChiaroLanes *) line->rgba)[pixel->x] = sum / (float) __builtin_popcount (pixel->held);
}

void
chiaro_scanline_smooth_creases (ChiaroScanline          *line,
                                const ChiaroDeviceSheet *device,
                                const ChiaroNear        *near,
                                int                      y)
{
  g_autofree ChiaroPile (*piles)[N_SAMPLES] = NULL;
  guint      n_batches = near->culler.batches->len;

  if (! line->creased)
    {
      line->creased = g_array_new (FALSE, FALSE, sizeof (Pixel));
      line->ranks = g_new (int, line->coverage.width);
    }
  gather (line, device, near->parts[CHIARO_PART_CREASES], y);
  if (device->sheet->strata)
    piles = g_malloc0_n (line->creased->len + 1, sizeof *piles);

  for (guint k = 0; k < n_batches && line->creased->len > 0; k++)
    {
      ChiaroCandidates found;

      chiaro_culler_find (&near->culler, piles ? k : n_batches - 1 - k, y, FALSE, line->wanted,
                          &found);
      for (int i = 0; i < found.n; i++)
        offer_facet (line, device, &found, piles ? i : found.n - 1 - i, y, piles);
    }
  memset (line->wanted, 0, chiaro_pixel_set_size (line->coverage.width));

  for (guint i = 0; i < line->creased->len; i++)
    if (piles)
      flatten_pixel (line, &g_array_index (line->creased, Pixel, i), piles[i]);
    else
      shade_pixel (line, device, &g_array_index (line->creased, Pixel, i), y);
}
