#include "export/probe.h"

#include "base/sort.h"
#include "raster/pile.h"

/* In px: where the search for the nearest facet starts, and where it is given up. Chosen. */
#define FIRST_REACH 0.02
#define LAST_REACH  100

/* Of the sum of barycentric weights. Chosen: far above the rounding in any but a sliver. */
#define WEIGHT_TOLERANCE 1e-6

/* In px: how far a point is moved among strata, so that it counts for only one side of an edge.
 * Derived: above rounding, and in a direction that no one draws. */
#define NUDGE ((ChiaroPoint) { 1e-6, 1e-6 / G_PI })

/* A point of a facet. */
typedef struct
{
  int    facet;
  double weights[3];
} Spot;

ChiaroProbe *
chiaro_probe_new (const ChiaroSheet *sheet, const Babl *format)
{
  g_autofree ChiaroBox *boxes = g_new0 (ChiaroBox, sheet->facets->len + 1);
  ChiaroProbe          *probe = g_new (ChiaroProbe, 1);

  for (int i = 0; i < (int) sheet->facets->len; i++)
    {
      ChiaroPoint corners[3];

      chiaro_sheet_get_corners (sheet, i, corners);
      boxes[i] = chiaro_corners_bounds (corners);
    }

  *probe = (ChiaroProbe) { sheet,
                           sheet->shader->prepare (
                               sheet->paint, &(ChiaroShaderContext) { CHIARO_PROBE_SCALE, format, 1,
                                                                      NULL, TRUE }),
                           chiaro_box_tree_new (boxes, (int) sheet->facets->len) };
  return probe;
}

void
chiaro_probe_free (ChiaroProbe *probe)
{
  probe->sheet->shader->free_prepared (probe->prepared);
  chiaro_box_tree_free (probe->facets);
  g_free (probe);
}

ChiaroLanes
chiaro_probe_shade (const ChiaroProbe *probe, int group, const float *values)
{
  const ChiaroShader *shader = probe->sheet->shader;
  ChiaroSpan          span = { .n_pixels = 1, .group = group };
  ChiaroLanes         color;

  memcpy (span.start, values, probe->sheet->n_values * sizeof *values);
  shader->shade (probe->prepared, &span, (float *) &color);
  if (shader->finish)
    shader->finish (probe->prepared, (float *) &color, 1);

  return color;
}

gboolean
chiaro_corners_weigh (const ChiaroPoint corners[3], ChiaroPoint p, double weights[3])
{
  double whole = chiaro_triangle_area2 (corners[0], corners[1], corners[2]);

  for (int k = 0; k < 3; k++)
    {
      weights[k] =
          whole != 0 ? chiaro_triangle_area2 (p, corners[(k + 1) % 3], corners[(k + 2) % 3]) / whole
                     : -1;
      if (weights[k] < 0)
        return FALSE;
    }

  /* Rounding can be all the area that a sliver has. */
  return fabs (weights[0] + weights[1] + weights[2] - 1) < WEIGHT_TOLERANCE;
}

static Spot
find_beside (const ChiaroProbe *probe, ChiaroPoint p, double reach, GArray *found)
{
  Spot best = { .facet = -1 };

  chiaro_box_tree_query (probe->facets, chiaro_box_around (p, p, reach), found);
  for (guint i = 0; i < found->len; i++)
    {
      int         facet = g_array_index (found, int, i);
      ChiaroPoint corners[3];

      chiaro_sheet_get_corners (probe->sheet, facet, corners);
      for (int k = 0; k < 3; k++)
        {
          ChiaroPoint a = corners[k], b = corners[(k + 1) % 3];
          double      along = chiaro_point_project (p, a, b);
          double      distance = chiaro_point_distance (p, chiaro_point_mix (a, b, along));

          if (distance < reach)
            {
              reach = distance;
              best = (Spot) { .facet = facet };
              best.weights[k] = 1 - along;
              best.weights[(k + 1) % 3] = along;
            }
        }
    }

  return best;
}

static ChiaroLanes
shade_spot (const ChiaroProbe *probe, Spot spot)
{
  const ChiaroSheet *sheet = probe->sheet;
  const ChiaroFacet *facet = &g_array_index (sheet->facets, ChiaroFacet, spot.facet);
  float              values[CHIARO_MAX_VALUES] = { 0 };

  for (int k = 0; k < 3; k++)
    for (int i = 0; i < sheet->n_values; i++)
      values[i] += (float) spot.weights[k] * chiaro_sheet_get_values (sheet, facet->corners[k])[i];

  return chiaro_probe_shade (probe, facet->group, values);
}

/* In the last facet that holds `p`. Unless it is NULL, `pile` gets the colors of all that do. */
static Spot
find_inside (const ChiaroProbe *probe, ChiaroPoint p, GArray *found, ChiaroPile *pile)
{
  Spot best = { .facet = -1 };

  chiaro_box_tree_query (probe->facets, chiaro_box_around (p, p, 0), found);
  if (pile)
    g_array_sort (found, chiaro_compare_ints_downward);
  for (guint i = found->len; i-- > 0;)
    {
      Spot        spot = { .facet = g_array_index (found, int, i) };
      ChiaroPoint corners[3];

      chiaro_sheet_get_corners (probe->sheet, spot.facet, corners);
      if (spot.facet < best.facet || ! chiaro_corners_weigh (corners, p, spot.weights))
        continue;

      best = spot;
      if (pile)
        chiaro_pile_add (pile, shade_spot (probe, spot), probe->sheet->strata[spot.facet]);
    }

  return best;
}

ChiaroLanes
chiaro_probe_sample (const ChiaroProbe *probe, ChiaroPoint p, GArray *found)
{
  ChiaroPile pile = { 0 };
  double     reach = FIRST_REACH;
  Spot       spot;

  if (probe->sheet->strata &&
      find_inside (probe, chiaro_point_step (p, NUDGE, 1), found, &pile).facet >= 0)
    return chiaro_pile_flatten (&pile);

  spot = find_inside (probe, p, found, NULL);
  while (spot.facet < 0 && reach < LAST_REACH)
    {
      spot = find_beside (probe, p, reach, found);
      reach *= 4;
    }

  return spot.facet < 0 ? chiaro_lanes (0) : shade_spot (probe, spot);
}
