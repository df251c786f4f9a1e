/* The rasterizer's inner step: cover, shade, mask.
 *
 * A facet shades the pixels whose centers it holds, counting its top and left borders but not the
 * others. Two facets compute their shared edge from the same end in the same way, so they leave no
 * seam, and only creases are antialiased. Values are interpolated along the edges and
 * then across, which keeps them within the corners' range even in the thinnest sliver.
 *
 * The outline's coverage then masks the row. Pixels that it covers but whose centers no facet
 * holds, along every edge and throughout a hairline, are shaded from the nearest rim.
 *
 * A sheet with creases may fold over itself, so there the last facet is shaded first, and hidden
 * ones not at all. In a sheet with strata, each span is finished at once and piled on those before.
 */
#include "raster/scanline.h"

#define BATCH 256

/* Where a row's center line crosses an edge of a facet. */
typedef struct
{
  const float *top, *bottom; /* the values at the edge's ends */
  double       along;
  double       x;
} Crossing;

void
chiaro_scanline_init (ChiaroScanline *line, int x, int width)
{
  chiaro_coverage_init (&line->coverage, x, width);
  line->shaded = g_new (guint8, width);
  line->strays = g_new (ChiaroStray, width);
  line->wanted = g_malloc0 (chiaro_pixel_set_size (width));
  line->creased = NULL;
  line->ranks = NULL;
  line->piles = NULL;
  line->rgba = g_new (float, 4 * (gsize) width);
}

void
chiaro_scanline_clear (ChiaroScanline *line)
{
  chiaro_coverage_clear (&line->coverage);
  g_free (line->shaded);
  g_free (line->strays);
  g_free (line->wanted);
  g_clear_pointer (&line->creased, g_array_unref);
  g_free (line->ranks);
  g_free (line->piles);
  g_free (line->rgba);
}

static float *
pixel_at (const ChiaroScanline *line, int x)
{
  return line->rgba + 4 * (gsize) x;
}

static void
erase (ChiaroScanline *line, int first, int end)
{
  if (first < end)
    memset (pixel_at (line, first), 0, 4 * sizeof (float) * (end - first));
}

static const float *
values_at (const ChiaroSheet *sheet, int point)
{
  return &g_array_index (sheet->values, float, (gsize) point * sheet->n_values);
}

static inline Crossing
cross_edge (const ChiaroDeviceSheet *device, int top, int bottom, double y)
{
  ChiaroPoint a = device->points[top];
  ChiaroPoint b = device->points[bottom];
  double      along = (y - a.y) / (b.y - a.y);

  return (Crossing) { values_at (device->sheet, top), values_at (device->sheet, bottom), along,
                      a.x + (b.x - a.x) * along };
}

static double
value_at (const Crossing *crossing, int k)
{
  return crossing->top[k] + ((double) crossing->bottom[k] - crossing->top[k]) * crossing->along;
}

/* Takes pixels that have just been shaded, and leaves them with what lies below. */
static void
pile_up (ChiaroScanline *line, const ChiaroDeviceSheet *device, int stratum, int first, int end)
{
  ChiaroLanes *pixels = (ChiaroLanes *) line->rgba;

  chiaro_device_sheet_finish (device, pixel_at (line, first), end - first);
  for (int x = first; x < end; x++)
    {
      if (! line->shaded[x])
        line->piles[x] = (ChiaroPile) { 0 };
      chiaro_pile_add (&line->piles[x], pixels[x], stratum);
      pixels[x] = chiaro_pile_flatten (&line->piles[x]);
    }
}

/* With `is_culled`, only the pixels that are still wanted. */
static inline void
shade_facet (ChiaroScanline          *line,
             const ChiaroDeviceSheet *device,
             const ChiaroFacet       *facet,
             double                   y,
             gboolean                 is_culled)
{
  const int *corners = facet->corners;
  int        lower = y >= device->points[corners[1]].y;
  Crossing   a = cross_edge (device, corners[0], corners[2], y);
  Crossing   b = cross_edge (device, corners[lower], corners[lower + 1], y);
  int        start = chiaro_first_center (MIN (a.x, b.x)) - line->coverage.x;
  int        first = MAX (start, line->first);
  int        last_end = MIN (chiaro_first_center (MAX (a.x, b.x)) - line->coverage.x, line->end);
  ChiaroSpan span;
  double     per_pixel, share;

  if (is_culled)
    first = chiaro_pixel_set_find (line->wanted, TRUE, first, last_end);
  if (first >= last_end)
    return;

  span.group = facet->group;
  per_pixel = 1 / (b.x - a.x);
  share = (start + line->coverage.x + 0.5 - a.x) * per_pixel;
  per_pixel = fabs (per_pixel) <= 1 ? per_pixel : 0;
  for (int k = 0, n = device->sheet->n_values; k < n; k++)
    {
      double from = value_at (&a, k), rise = value_at (&b, k) - from;

      span.start[k] = (float) (from + rise * share);
      span.step[k] = (float) (rise * per_pixel);
    }

  while (first < last_end)
    {
      int end = is_culled ? chiaro_pixel_set_find (line->wanted, FALSE, first + 1, last_end) : last_end;

      span.n_pixels = end - first;
      span.skip = first - start;
      device->sheet->shader->shade (device->prepared, &span, pixel_at (line, first));
      if (device->sheet->strata)
        pile_up (line, device, device->sheet->strata[facet - device->facets], first, end);
      if (is_culled && ! device->sheet->strata)
        chiaro_pixel_set_put (line->wanted, FALSE, first, end);
      else
        memset (line->shaded + first, TRUE, end - first);
      first = chiaro_pixel_set_find (line->wanted, TRUE, end, last_end);
    }
}

static void
find_strays (ChiaroScanline *line, double reach)
{
  line->n_strays = 0;

  for (int i = 0; i < line->coverage.n_runs; i++)
    {
      const guint8 *flag = line->shaded + line->coverage.runs[i].first;
      const guint8 *end = line->shaded + line->coverage.runs[i].end;

      for (; flag < end && (flag = memchr (flag, FALSE, end - flag)); flag++)
        line->strays[line->n_strays++] =
            (ChiaroStray) { (int) (flag - line->shaded), -1, 0, reach };
    }
}

static void
offer_rim (ChiaroScanline *line, const ChiaroDeviceSheet *device, int rim, double y)
{
  const int   *ends = g_array_index (device->sheet->rims, ChiaroRim, rim).ends;
  ChiaroPoint  a = device->points[ends[0]];
  ChiaroPoint  b = device->points[ends[1]];
  double       reach = device->rim_reach;
  double       origin = line->coverage.x + 0.5;
  double       x0 = a.x, x1 = b.x;
  ChiaroStray *stray = line->strays;

  /* Only the part of the rim that is within reach of the row matters. */
  if (fabs (b.y - a.y) > 2 * reach)
    {
      double slope = (b.x - a.x) / (b.y - a.y);

      x0 = a.x + (y - reach - a.y) * slope;
      x1 = a.x + (y + reach - a.y) * slope;
    }

  for (int n = line->n_strays; n > 1; n -= n / 2)
    {
      ChiaroStray *middle = stray + n / 2;

      if (origin + middle->x < MIN (x0, x1) - reach)
        stray = middle;
    }

  for (; stray < line->strays + line->n_strays && origin + stray->x <= MAX (x0, x1) + reach;
       stray++)
    {
      ChiaroPoint center = { origin + stray->x, y };
      double      along = chiaro_point_project (center, a, b);
      double      distance = chiaro_point_distance (center, chiaro_point_mix (a, b, along));

      if (distance < stray->distance)
        *stray = (ChiaroStray) { stray->x, rim, along, distance };
    }
}

static void
shade_stray (ChiaroScanline *line, const ChiaroDeviceSheet *device, const ChiaroStray *stray)
{
  /* A sliver of the outline, too thin to have been given facets. */
  if (stray->rim < 0)
    {
      erase (line, stray->x, stray->x + 1);
      return;
    }

  chiaro_device_sheet_shade_rim (device,
                                 &g_array_index (device->sheet->rims, ChiaroRim, stray->rim),
                                 stray->along, pixel_at (line, stray->x));
  if (device->sheet->strata)
    chiaro_device_sheet_finish (device, pixel_at (line, stray->x), 1);
}

static void
finish (ChiaroScanline *line, const ChiaroDeviceSheet *device)
{
  const ChiaroRun *runs = line->coverage.runs;

  for (int i = 0, first = line->first; i < line->coverage.n_runs; i++)
    {
      if (i > 0 && runs[i].first > runs[i - 1].end)
        first = runs[i].first;
      if (i + 1 == line->coverage.n_runs || runs[i + 1].first > runs[i].end)
        chiaro_device_sheet_finish (device, pixel_at (line, first), runs[i].end - first);
    }
}

static void
mask (ChiaroScanline *line)
{
  for (int i = 0; i < line->coverage.n_runs; i++)
    {
      ChiaroRun run = line->coverage.runs[i];

      if (run.coverage < 1)
        for (float *value = pixel_at (line, run.first); value < pixel_at (line, run.end); value++)
          *value *= run.coverage;
    }
}

void
chiaro_scanline_erase_gaps (ChiaroScanline *line)
{
  for (int i = 1; i < line->coverage.n_runs; i++)
    erase (line, line->coverage.runs[i - 1].end, line->coverage.runs[i].first);
}

/* The item at place `i` of a list, if it touches row `y`; else -1. */
static inline int
item_on_row (const ChiaroDeviceSheet *device, const ChiaroNear *near, ChiaroPart part, guint i, int y)
{
  int item = g_array_index (near->parts[part], int, i);

  return chiaro_rows_contain (device->rows[part].items[item], y) ? item : -1;
}

/* Which facets touch the row is hard to predict, so they are gathered without a branch. */
static void
shade_facets (ChiaroScanline *line, const ChiaroDeviceSheet *device, const GArray *near, int y)
{
  const ChiaroRows *rows = device->rows[CHIARO_PART_FACETS].items;
  const int        *facets = (const int *) near->data;

  for (guint first = 0; first < near->len; first += BATCH)
    {
      int touching[BATCH], n = 0;

      for (guint i = first; i < MIN (first + BATCH, near->len); i++)
        {
          touching[n] = facets[i];
          n += (rows[facets[i]].first <= y) & (y < rows[facets[i]].end);
        }
      for (int i = 0; i < n; i++)
        shade_facet (line, device, &device->facets[touching[i]], y + 0.5, FALSE);
    }
}

static void
shade_visible_facets (ChiaroScanline *line, const ChiaroDeviceSheet *device, const ChiaroCuller *culler, int y)
{
  const ChiaroRun *runs = line->coverage.runs;
  gboolean         is_backward = ! device->sheet->strata;
  guint            n_batches = culler->batches->len;

  for (int i = 0; i < line->coverage.n_runs; i++)
    chiaro_pixel_set_put (line->wanted, TRUE, runs[i].first, runs[i].end);

  for (guint k = 0; k < n_batches; k++)
    {
      ChiaroCandidate found[CHIARO_STRIP_BATCH];
      int n = chiaro_culler_find (culler, is_backward ? n_batches - 1 - k : k, y, TRUE, line->wanted, found);

      for (int i = 0; i < n; i++)
        {
          int facet = found[is_backward ? n - 1 - i : i].facet;

          if (chiaro_rows_contain (device->rows[CHIARO_PART_FACETS].items[facet], y))
            shade_facet (line, device, &device->facets[facet], y + 0.5, TRUE);
        }
    }

  if (is_backward)
    {
      memset (line->shaded + line->first, TRUE, line->end - line->first);
      for (int x = line->first; (x = chiaro_pixel_set_find (line->wanted, TRUE, x, line->end)) < line->end; x++)
        line->shaded[x] = FALSE;
    }
  memset (line->wanted, 0, chiaro_pixel_set_size (line->coverage.width));
}

void
chiaro_scanline_draw (ChiaroScanline          *line,
                      const ChiaroDeviceSheet *device,
                      const ChiaroNear *near,
                      int                      y)
{
  ChiaroCoverage *coverage = &line->coverage;

  for (guint i = 0; i < near->parts[CHIARO_PART_EDGES]->len; i++)
    {
      int edge = item_on_row (device, near, CHIARO_PART_EDGES, i, y);

      if (edge >= 0)
        chiaro_coverage_add_edge (coverage, device->outline[edge],
                                  device->outline[device->successors[edge]], y);
    }
  chiaro_coverage_finish_row (coverage);

  line->first = line->end = 0;
  if (coverage->n_runs == 0)
    return;
  line->first = coverage->runs[0].first;
  line->end = coverage->runs[coverage->n_runs - 1].end;

  if (device->sheet->strata && ! line->piles)
    line->piles = g_new (ChiaroPile, coverage->width);
  memset (line->shaded + line->first, FALSE, line->end - line->first);
  if (near->culler.facets)
    shade_visible_facets (line, device, &near->culler, y);
  else
    shade_facets (line, device, near->parts[CHIARO_PART_FACETS], y);

  find_strays (line, device->rim_reach);
  for (guint i = 0; i < near->parts[CHIARO_PART_RIMS]->len && line->n_strays > 0; i++)
    {
      int rim = item_on_row (device, near, CHIARO_PART_RIMS, i, y);

      if (rim >= 0)
        offer_rim (line, device, rim, y + 0.5);
    }
  for (int i = 0; i < line->n_strays; i++)
    shade_stray (line, device, &line->strays[i]);

  if (near->culler.facets)
    chiaro_scanline_smooth_creases (line, device, near, y);
  if (! device->sheet->strata)
    finish (line, device);
  mask (line);
}
