/* Viewers antialias the edges of shapes, but not the hard stops of gradients. So faces are cut at
 * those, and each part gets just its band of the gradient. */
#include "modes/contour/export-bands.h"

#include "modes/contour/export-planes.h"

static GArray *
measure_groups (const ChiaroProbe *probe)
{
  GArray *slopes = g_array_new (FALSE, TRUE, sizeof (ChiaroSlope));

  for (guint i = 0; i < probe->sheet->facets->len; i++)
    {
      const ChiaroFacet *facet = &g_array_index (probe->sheet->facets, ChiaroFacet, i);
      ChiaroSlope       *slope;

      while ((int) slopes->len <= facet->group)
        g_array_append_vals (
            slopes, &(ChiaroSlope) { probe, (int) slopes->len, .low = INFINITY, .high = -INFINITY },
            1);
      slope = &g_array_index (slopes, ChiaroSlope, facet->group);
      for (int k = 0; k < 3; k++)
        {
          double height = chiaro_sheet_get_values (probe->sheet, facet->corners[k])[CHIARO_HEIGHT];

          slope->low = fmin (slope->low, height);
          slope->high = fmax (slope->high, height);
        }
    }

  return slopes;
}

/* Light shows a change of slope in most directions, but not in all, so three are tried. */
static GArray *
find_jumps (ChiaroSlope slope)
{
  GArray *best = NULL;

  for (int i = 0; i < (slope.probe->sheet->n_values > 1 ? 3 : 1); i++)
    {
      g_autoptr (GArray) jumps = NULL;

      slope.values[0] = cosf (1 + 2.0f * (float) i);
      slope.values[1] = sinf (1 + 2.0f * (float) i);
      jumps = chiaro_slope_list_jumps (&slope);
      if (! best || jumps->len > best->len)
        {
          g_clear_pointer (&best, g_array_unref);
          best = g_steal_pointer (&jumps);
        }
    }

  return best;
}

ChiaroBands
chiaro_bands_find (const ChiaroProbe *probe, int most, GCancellable *cancellable)
{
  g_autoptr (GArray) groups = measure_groups (probe);
  ChiaroBands        bands = { g_array_new (FALSE, FALSE, sizeof (ChiaroSlope)),
                               g_array_new (FALSE, FALSE, sizeof (int)) };

  for (guint i = 0; i < groups->len; i++)
    {
      ChiaroSlope        band = g_array_index (groups, ChiaroSlope, i);
      double             top = band.high;
      g_autoptr (GArray) jumps =
          band.low < top && most > 1 && ! g_cancellable_is_cancelled (cancellable)
              ? find_jumps (band)
              : NULL;

      g_array_append_val (bands.firsts, bands.slopes->len);
      for (int k = 0; jumps && k < (int) jumps->len && (int) jumps->len < most; k++)
        {
          band.high = g_array_index (jumps, double, k) - CHIARO_JUMP;
          g_array_append_val (bands.slopes, band);
          band.low = band.high + 2 * CHIARO_JUMP;
        }
      band.high = top;
      g_array_append_val (bands.slopes, band);
    }
  g_array_append_val (bands.firsts, bands.slopes->len);

  return bands;
}

void
chiaro_bands_clear (ChiaroBands *bands)
{
  g_array_unref (bands->slopes);
  g_array_unref (bands->firsts);
}
