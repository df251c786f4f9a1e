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

#define BATCH CHIARO_STRIP_BATCH

/* Pixels' flags that are set at once. */
typedef guint8 Flags __attribute__ ((vector_size (16), aligned (1)));

/* Where a row's center line crosses a facet: on its tallest edge, and on one of the others. */
typedef struct
{
  int    facet, lower; /* 1 if the other edge is the lower one */
  int    start, first, end;
  double along[2], x[2];
} Chord;

void
chiaro_scanline_init (ChiaroScanline *line, int x, int width)
{
  chiaro_coverage_init (&line->coverage, x, width);
  line->shaded = g_new0 (guint8, width + sizeof (Flags));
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

/* Many of these are found in a row, with no branch, so that their divisions overlap. */
static inline Chord
find_chord (const ChiaroScanline *line, const ChiaroDeviceSheet *device, int facet, double y)
{
  const int  *corners = device->facets[facet].corners;
  Chord       chord = { .facet = facet, .lower = y >= device->points[corners[1]].y };
  ChiaroPoint tops[] = { device->points[corners[0]], device->points[corners[chord.lower]] };
  ChiaroPoint bottoms[] = { device->points[corners[2]], device->points[corners[chord.lower + 1]] };

  for (int i = 0; i < 2; i++)
    {
      chord.along[i] = (y - tops[i].y) / (bottoms[i].y - tops[i].y);
      chord.x[i] = tops[i].x + (bottoms[i].x - tops[i].x) * chord.along[i];
    }
  chord.start = chiaro_first_center (MIN (chord.x[0], chord.x[1])) - line->coverage.x;
  chord.first = MAX (chord.start, line->first);
  chord.end =
      MIN (chiaro_first_center (MAX (chord.x[0], chord.x[1])) - line->coverage.x, line->end);

  return chord;
}

static inline void
start_span (const ChiaroScanline    *line,
            const ChiaroDeviceSheet *device,
            const Chord             *chord,
            ChiaroSpan              *span)
{
  const ChiaroSheet *sheet = device->sheet;
  const int         *corners = device->facets[chord->facet].corners;
  const float *tops[] = { values_at (sheet, corners[0]), values_at (sheet, corners[chord->lower]) };
  const float *bottoms[] = { values_at (sheet, corners[2]),
                             values_at (sheet, corners[chord->lower + 1]) };
  double       per_pixel = 1 / (chord->x[1] - chord->x[0]);
  double       share = (chord->start + line->coverage.x + 0.5 - chord->x[0]) * per_pixel;

  per_pixel = fabs (per_pixel) <= 1 ? per_pixel : 0;
  span->group = device->facets[chord->facet].group;
  for (int k = 0, n = sheet->n_values; k < n; k++)
    {
      double from = tops[0][k] + ((double) bottoms[0][k] - tops[0][k]) * chord->along[0];
      double rise = tops[1][k] + ((double) bottoms[1][k] - tops[1][k]) * chord->along[1] - from;

      span->start[k] = (float) (from + rise * share);
      span->step[k] = (float) (rise * per_pixel);
    }
}

static inline void
mark_shaded (ChiaroScanline *line, int first, int end)
{
  static const Flags places = { 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15 };

  if (end - first > (int) sizeof (Flags))
    memset (line->shaded + first, TRUE, end - first);
  else
    *(Flags *) (line->shaded + first) |= (Flags) (places < (guint8) (end - first));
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

static inline void
shade_span (ChiaroScanline          *line,
            const ChiaroDeviceSheet *device,
            const Chord             *chord,
            ChiaroSpan              *span,
            int                      first,
            int                      end)
{
  span->n_pixels = end - first;
  span->skip = first - chord->start;
  device->sheet->shader->shade (device->prepared, span, pixel_at (line, first));
  if (device->sheet->strata)
    pile_up (line, device, device->sheet->strata[chord->facet], first, end);
  mark_shaded (line, first, end);
}

/* Returns how many of `facets` hold a pixel's center in row `y`. */
static inline int
find_chords (const ChiaroScanline    *line,
             const ChiaroDeviceSheet *device,
             const int               *facets,
             int                      n,
             int                      y,
             Chord                    chords[BATCH])
{
  const ChiaroRows *rows = device->rows[CHIARO_PART_FACETS].items;
  int               touching[BATCH], n_touching = 0, n_chords = 0;

  for (int i = 0; i < n; i++)
    {
      touching[n_touching] = facets[i];
      n_touching += (rows[facets[i]].first <= y) & (y < rows[facets[i]].end);
    }
  for (int i = 0; i < n_touching; i++)
    {
      chords[n_chords] = find_chord (line, device, touching[i], y + 0.5);
      n_chords += chords[n_chords].first < chords[n_chords].end;
    }

  return n_chords;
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
item_on_row (const ChiaroDeviceSheet *device,
             const ChiaroNear        *near,
             ChiaroPart               part,
             guint                    i,
             int                      y)
{
  int item = g_array_index (near->parts[part], int, i);

  return chiaro_rows_contain (device->rows[part].items[item], y) ? item : -1;
}

static void
shade_facets (ChiaroScanline *line, const ChiaroDeviceSheet *device, const GArray *near, int y)
{
  for (guint first = 0; first < near->len; first += BATCH)
    {
      Chord      chords[BATCH];
      ChiaroSpan spans[BATCH];
      int        n = find_chords (line, device, &g_array_index (near, int, first),
                                  (int) MIN (BATCH, near->len - first), y, chords);

      for (int i = 0; i < n; i++)
        start_span (line, device, &chords[i], &spans[i]);
      for (int i = 0; i < n; i++)
        shade_span (line, device, &chords[i], &spans[i], chords[i].first, chords[i].end);
    }
}

static void
shade_wanted (ChiaroScanline *line, const ChiaroDeviceSheet *device, const Chord *chord)
{
  int        first = chiaro_pixel_set_find (line->wanted, TRUE, chord->first, chord->end);
  ChiaroSpan span;

  if (first < chord->end)
    start_span (line, device, chord, &span);
  while (first < chord->end)
    {
      int end = chiaro_pixel_set_find (line->wanted, FALSE, first + 1, chord->end);

      shade_span (line, device, chord, &span, first, end);
      if (! device->sheet->strata)
        chiaro_pixel_set_put (line->wanted, FALSE, first, end);
      first = chiaro_pixel_set_find (line->wanted, TRUE, end, chord->end);
    }
}

static void
shade_visible_facets (ChiaroScanline          *line,
                      const ChiaroDeviceSheet *device,
                      const ChiaroCuller      *culler,
                      int                      y)
{
  const ChiaroRun *runs = line->coverage.runs;
  gboolean         is_backward = ! device->sheet->strata;
  guint            n_batches = culler->batches->len;

  for (int i = 0; i < line->coverage.n_runs; i++)
    chiaro_pixel_set_put (line->wanted, TRUE, runs[i].first, runs[i].end);

  for (guint k = 0; k < n_batches; k++)
    {
      ChiaroCandidates found;
      Chord            chords[BATCH];
      int              n;

      chiaro_culler_find (culler, is_backward ? n_batches - 1 - k : k, y, TRUE, line->wanted,
                          &found);
      n = find_chords (line, device, found.facets, found.n, y, chords);
      for (int i = 0; i < n; i++)
        shade_wanted (line, device, &chords[is_backward ? n - 1 - i : i]);
    }
  memset (line->wanted, 0, chiaro_pixel_set_size (line->coverage.width));
}

void
chiaro_scanline_draw (ChiaroScanline          *line,
                      const ChiaroDeviceSheet *device,
                      const ChiaroNear        *near,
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
