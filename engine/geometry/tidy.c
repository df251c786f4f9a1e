#include "geometry/tidy.h"

#include "geometry/point-set.h"

/* How many times longer than a speck its neighbors are. Chosen: half of the 10,000 that drawing
 * programs are known to leave behind, and beyond any detail that is drawn on purpose. */
#define SPECK_RATIO 5000

/* Chosen: a ring with less of its area left is a sliver, and its short edges were its width. */
#define LEAST_AREA_LEFT 0.25

/* A ring smaller than a pixel keeps detail in proportion, since its faces can still be large. */
static double
weld_distance (const ChiaroRings *rings, int ring)
{
  ChiaroRings view = chiaro_rings_view (rings, ring, &(int) { 0 });

  return CHIARO_WELD_DISTANCE * fmin (1, chiaro_box_size (chiaro_rings_bounds (&view)));
}

void
chiaro_rings_weld (GPtrArray *all)
{
  gsize          total = 0;
  ChiaroPointSet set;

  for (guint i = 0; i < all->len; i++)
    total += ((ChiaroRings *) all->pdata[i])->n_points;
  set = chiaro_point_set_new (total, CHIARO_WELD_DISTANCE);

  for (guint i = 0; i < all->len; i++)
    {
      g_autoptr (ChiaroRings) rings = all->pdata[i];

      for (int ring = 0; ring < rings->n_rings; ring++)
        {
          double reach = weld_distance (rings, ring);

          for (int j = chiaro_rings_start (rings, ring); j < rings->ends[ring]; j++)
            rings->points[j] = set.points[chiaro_point_set_intern (&set, rings->points[j], reach)];
        }

      /* Copying drops the points that now repeat. */
      all->pdata[i] = chiaro_rings_copy (rings);
    }

  chiaro_point_set_clear (&set);
}

static double
edge_length (const ChiaroPoint *ring, int n, int edge)
{
  return chiaro_point_distance (ring[edge % n], ring[(edge + 1) % n]);
}

/* How many edges the speck that starts at point `first` has, or 0. None reaches past `last`. */
static int
measure_speck (const ChiaroPoint *ring, int n, int first, int last)
{
  double limit = MIN (edge_length (ring, n, first - 1) / SPECK_RATIO, 2 * CHIARO_SPECK_REACH);
  double length = 0;

  for (int edge = first; edge < last; edge++)
    {
      length += edge_length (ring, n, edge);
      if (length > limit)
        break;
      if (length * SPECK_RATIO <= edge_length (ring, n, edge + 1))
        return edge + 1 - first;
    }

  return 0;
}

static ChiaroRings *
drop_ring_specks (const ChiaroPoint *ring, int n)
{
  ChiaroRings *result = chiaro_rings_new ();
  int          longest = 0;

  /* Starting after the longest edge, no speck straddles the start. */
  for (int i = 1; i < n; i++)
    if (edge_length (ring, n, i) > edge_length (ring, n, longest))
      longest = i;

  for (int i = longest + 1; i <= longest + n; i++)
    {
      int speck = measure_speck (ring, n, i, longest + n);

      chiaro_rings_add_point (result, chiaro_point_mix (ring[i % n], ring[(i + speck) % n], 0.5));
      i += speck;
    }
  chiaro_rings_close (result);

  return result;
}

ChiaroRings *
chiaro_rings_drop_specks (const ChiaroRings *rings)
{
  ChiaroRings *result = chiaro_rings_new ();

  for (int r = 0, end; r < rings->n_rings; r++)
    {
      ChiaroRings             ring = chiaro_rings_view (rings, r, &end);
      g_autoptr (ChiaroRings) tidied = drop_ring_specks (ring.points, ring.n_points);
      gboolean                is_sliver =
          fabs (chiaro_rings_area (tidied)) < LEAST_AREA_LEFT * fabs (chiaro_rings_area (&ring));

      chiaro_rings_append (result, is_sliver ? &ring : tidied);
    }

  return result;
}

ChiaroRings *
chiaro_rings_drop_short_edges (const ChiaroRings *rings)
{
  ChiaroRings *result = chiaro_rings_new ();

  for (int r = 0; r < rings->n_rings; r++)
    {
      int         start = chiaro_rings_start (rings, r);
      ChiaroPoint kept = rings->points[start];
      int         end = rings->ends[r];
      double      shortest = weld_distance (rings, r);

      while (end > start && chiaro_point_distance (rings->points[end - 1], kept) < shortest)
        end--;

      chiaro_rings_add_point (result, kept);
      for (int i = start + 1; i < end; i++)
        if (chiaro_point_distance (rings->points[i], kept) >= shortest)
          {
            kept = rings->points[i];
            chiaro_rings_add_point (result, kept);
          }
      chiaro_rings_close (result);
    }

  return result;
}
