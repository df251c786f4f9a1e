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

#define N_SAMPLES 16

typedef struct
{
  int x; /* from the row's left end */
  int owners[N_SAMPLES];
} Pixel;

/* In pixels: how far the samples of a sheet with strata are moved, so that none lies on an edge and
 * counts for both its sides. Derived: above rounding, and in a direction that no one draws. */
#define NUDGE ((ChiaroPoint) { 1e-5, 1e-5 / G_PI })

/* In a pixel. The lattice is symmetric about the center, and spreads evenly in every direction. */
static inline ChiaroPoint
sample_at (int k)
{
  static const int columns[N_SAMPLES] = { 2, 7, 12, 1, 6, 11, 0, 5, 10, 15, 4, 9, 14, 3, 8, 13 };

  return (ChiaroPoint) { (columns[k] + 0.5) / N_SAMPLES, (k + 0.5) / N_SAMPLES };
}

/* Widens the range of x to hold the part of a segment that lies in row `y`. */
static void
add_segment (ChiaroPoint a, ChiaroPoint b, int y, double range[2])
{
  double slope = a.y != b.y ? (b.x - a.x) / (b.y - a.y) : 0;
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

static void
gather (ChiaroScanline *line, const ChiaroDeviceSheet *device, const GArray *near, int y)
{
  guint8 *flag = line->shaded + line->first, *end = line->shaded + line->end;
  Pixel   pixel;

  memset (flag, FALSE, end - flag);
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
      if (run.first < run.end)
        memset (line->shaded + run.first, TRUE, run.end - run.first);
    }

  memset (pixel.owners, -1, sizeof pixel.owners);
  g_array_set_size (line->creased, 0);
  for (; flag < end && (flag = memchr (flag, TRUE, end - flag)); flag++)
    {
      pixel.x = (int) (flag - line->shaded);
      g_array_append_val (line->creased, pixel);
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

/* A bit for each sample that a triangle holds. */
static inline guint
find_samples (const ChiaroPoint corners[3])
{
  guint held = 0;

  for (int k = 0; k < N_SAMPLES; k++)
    {
      double w[3];

      weigh (corners, sample_at (k), w);
      if ((MIN (MIN (w[0], w[1]), w[2]) >= 0) != (MAX (MAX (w[0], w[1]), w[2]) <= 0))
        held |= 1u << k;
    }

  return held;
}

static void
pile_on_samples (const ChiaroDeviceSheet *device,
                 int                      facet,
                 ChiaroPoint              origin,
                 guint                    held,
                 ChiaroPile              *piles)
{
  ChiaroPoint middle = { 0, 0 };
  ChiaroLanes color;

  for (int k = 0, n = 0; k < N_SAMPLES; k++)
    if (held >> k & 1)
      middle = chiaro_point_mix (middle, sample_at (k), 1.0 / ++n);
  color = shade_at (device, facet, origin, middle);
  chiaro_device_sheet_finish (device, (float *) &color, 1);

  for (int k = 0; k < N_SAMPLES; k++)
    if (held >> k & 1)
      chiaro_pile_add (&piles[k], color, device->sheet->strata[facet]);
}

/* `piles` is NULL, or has one for each sample of each creased pixel. */
static void
offer_facet (ChiaroScanline          *line,
             const ChiaroDeviceSheet *device,
             int                      facet,
             int                      y,
             ChiaroPile (*piles)[N_SAMPLES])
{
  Pixel      *pixel = (Pixel *) line->creased->data, *end = pixel + line->creased->len;
  double      range[2] = { INFINITY, -INFINITY };
  ChiaroPoint corners[3];
  ChiaroRun   run;

  get_corners (device, facet, (ChiaroPoint) { 0, 0 }, corners);
  for (int i = 0; i < 3; i++)
    add_segment (corners[i], corners[(i + 1) % 3], y, range);
  run = find_pixels (line, range);

  for (guint n = line->creased->len; n > 1; n -= n / 2)
    if (pixel[n / 2].x <= run.first)
      pixel += n / 2;

  for (pixel += pixel->x < run.first; pixel < end && pixel->x < run.end; pixel++)
    {
      ChiaroPoint origin = chiaro_point_step ((ChiaroPoint) { line->coverage.x + pixel->x, y },
                                              NUDGE, piles != NULL);
      guint       held;

      get_corners (device, facet, origin, corners);
      held = find_samples (corners);
      for (int k = 0; k < N_SAMPLES; k++)
        if (held >> k & 1)
          pixel->owners[k] = facet;
      if (piles && held)
        pile_on_samples (device, facet, origin, held, piles[pixel - (Pixel *) line->creased->data]);
    }
}

static void
shade_pixel (ChiaroScanline *line, const ChiaroDeviceSheet *device, Pixel *pixel, int y)
{
  ChiaroLanes sum = { 0 };
  int         total = 0;

  for (int first = 0; first < N_SAMPLES; first++)
    {
      int         facet = pixel->owners[first], n = 0;
      ChiaroPoint middle = { 0, 0 };

      if (facet < 0)
        continue;

      for (int k = first; k < N_SAMPLES; k++)
        if (pixel->owners[k] == facet)
          {
            middle = chiaro_point_mix (middle, sample_at (k), 1.0 / ++n);
            pixel->owners[k] = -1;
          }
      sum += (float) n *
             shade_at (device, facet, (ChiaroPoint) { line->coverage.x + pixel->x, y }, middle);
      total += n;
    }

  if (total > 0)
    ((ChiaroLanes *) line->rgba)[pixel->x] = sum / (float) total;
}

static void
flatten_pixel (ChiaroScanline *line, const Pixel *pixel, const ChiaroPile *piles)
{
  ChiaroLanes sum = { 0 };
  int         total = 0;

  for (int k = 0; k < N_SAMPLES; k++)
    {
      sum += chiaro_pile_flatten (&piles[k]);
      total += pixel->owners[k] >= 0;
    }

  if (total > 0)
    ((ChiaroLanes *) line->rgba)[pixel->x] = sum / (float) total;
}

void
chiaro_scanline_smooth_creases (ChiaroScanline          *line,
                                const ChiaroDeviceSheet *device,
                                GArray *const            near[CHIARO_N_PARTS],
                                int                      y)
{
  const GArray *facets = near[CHIARO_PART_TOUCHING];
  g_autofree    ChiaroPile (*piles)[N_SAMPLES] = NULL;

  if (! line->creased)
    line->creased = g_array_new (FALSE, FALSE, sizeof (Pixel));
  gather (line, device, near[CHIARO_PART_CREASES], y);
  if (device->sheet->strata)
    piles = g_malloc0_n (line->creased->len + 1, sizeof *piles);

  for (guint i = 0; i < facets->len && line->creased->len > 0; i++)
    {
      int facet = g_array_index (facets, int, i);

      if (chiaro_rows_contain (device->rows[CHIARO_PART_TOUCHING].items[facet], y))
        offer_facet (line, device, facet, y, piles);
    }

  for (guint i = 0; i < line->creased->len; i++)
    if (piles)
      flatten_pixel (line, &g_array_index (line->creased, Pixel, i), piles[i]);
    else
      shade_pixel (line, device, &g_array_index (line->creased, Pixel, i), y);
}
