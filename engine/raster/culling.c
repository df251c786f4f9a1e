/* Where a surface folds, tens of thousands of slivers may cross one row, most of them hidden or
 * between the pixels' centers. Each lies in a slanted strip along its tallest edge. A row's way
 * through many such strips is found at once, and only the few facets that matter are looked at. */
#include "raster/culling.h"

/* Added to a strip's width: in px, and as a share of the numbers that give it. Derived: above the
 * rounding of a few floats, and above the nudge of a crease's samples. */
#define MARGIN   0.01
#define ROUNDING 5e-7

static void
set_strip (ChiaroStripBatch *batch, int i, const ChiaroPoint corners[3], ChiaroRect band)
{
  ChiaroPoint top = corners[0], middle = corners[1], bottom = corners[2];
  double      slope = bottom.y > top.y ? (bottom.x - top.x) / (bottom.y - top.y) : INFINITY;
  double      x, bulge, margin;

  batch->box[0][i] = (float) (floor (MIN (MIN (top.x, middle.x), bottom.x) - MARGIN) - band.x);
  batch->box[1][i] = (float) (ceil (MAX (MAX (top.x, middle.x), bottom.x) + MARGIN) - band.x);
  for (int side = 0; side < 2; side++)
    batch->box[side][i] = CLAMP (batch->box[side][i], 0, (float) band.width);
  batch->rows[0][i] = (int) floor (top.y);
  batch->rows[1][i] = (int) ceil (bottom.y);

  if (! (fabs (slope) < band.width))
    {
      batch->sides[0][i] = batch->slopes[i] = 0;
      batch->sides[1][i] = (float) band.width;
      return;
    }

  x = top.x - band.x + (band.y + 0.5 - top.y) * slope;
  bulge = middle.x - top.x - (middle.y - top.y) * slope;
  margin = MARGIN + ROUNDING * (fabs (x) + fabs (bulge) + fabs (slope) * band.height);
  batch->sides[0][i] = (float) (x + MIN (bulge, 0) - margin);
  batch->sides[1][i] = (float) (x + MAX (bulge, 0) + margin);
  batch->slopes[i] = (float) slope;
}

void
chiaro_culler_select (ChiaroCuller      *culler,
                      const ChiaroPoint *points,
                      const ChiaroFacet *facets,
                      const GArray      *near,
                      ChiaroRect         band)
{
  if (! culler->batches)
    culler->batches = g_array_new (FALSE, FALSE, sizeof (ChiaroStripBatch));
  g_array_set_size (culler->batches, (near->len + CHIARO_STRIP_BATCH - 1) / CHIARO_STRIP_BATCH);
  culler->facets = near;
  culler->band = band;

  for (guint i = 0; i < near->len; i++)
    {
      const int *corners = facets[g_array_index (near, int, i)].corners;

      set_strip (&g_array_index (culler->batches, ChiaroStripBatch, i / CHIARO_STRIP_BATCH),
                 (int) (i % CHIARO_STRIP_BATCH),
                 (ChiaroPoint[]) { points[corners[0]], points[corners[1]], points[corners[2]] },
                 band);
    }
}

void
chiaro_culler_clear (ChiaroCuller *culler)
{
  g_clear_pointer (&culler->batches, g_array_unref);
}

/* Which ones count is hard to predict, so they are gathered without a branch. */
void
chiaro_culler_find (const ChiaroCuller   *culler,
                    guint                 batch,
                    int                   y,
                    gboolean              by_centers,
                    const ChiaroPixelSet *wanted,
                    ChiaroCandidates     *found)
{
  guint      start = batch * CHIARO_STRIP_BATCH;
  const int *facets = &g_array_index (culler->facets, int, start);
  int        n = (int) MIN (CHIARO_STRIP_BATCH, culler->facets->len - start), n_found = 0;
  int        firsts[CHIARO_STRIP_BATCH], ends[CHIARO_STRIP_BATCH];
  int        crossing[CHIARO_STRIP_BATCH], n_crossing = 0;

  chiaro_kernels ()->cross_strips (&g_array_index (culler->batches, ChiaroStripBatch, batch), n, y,
                                   y - culler->band.y, by_centers, firsts, ends);
  for (int i = 0; i < n; i++)
    {
      crossing[n_crossing] = i;
      n_crossing += firsts[i] < ends[i];
    }
  for (int k = 0; k < n_crossing; k++)
    {
      int i = crossing[k], length = ends[i] - firsts[i];

      found->facets[n_found] = facets[i];
      found->firsts[n_found] = firsts[i];
      found->ends[n_found] = ends[i];
      n_found += (length > 56) |
                 (chiaro_pixel_set_peek (wanted, firsts[i]) << (64 - MIN (length, 56)) != 0);
    }
  found->n = n_found;
}
