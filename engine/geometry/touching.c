#include "geometry/touching.h"

#include "geometry/point-set.h"

static double
bearing (ChiaroPoint from, ChiaroPoint to)
{
  return atan2 (to.y - from.y, to.x - from.x);
}

/* The angle through the inside from one bearing to another, above 0 and at most a whole turn. */
static double
wedge (double from, double to)
{
  return to > from ? to - from : to - from + 2 * G_PI;
}

/* For each point, the next one at the same place, in a cycle. */
static int *
link_equal_points (const ChiaroRings *rings)
{
  ChiaroPointSet  set = chiaro_point_set_new (rings->n_points, 0);
  g_autofree int *first = g_new (int, rings->n_points + 1);
  int            *twin = g_new (int, rings->n_points + 1);

  for (int i = 0; i < rings->n_points; i++)
    {
      int n_before = set.n_points;
      int place = chiaro_point_set_intern (&set, rings->points[i], 0);

      twin[i] = i;
      if (place == n_before)
        first[place] = i;
      twin[i] = twin[first[place]];
      twin[first[place]] = i;
    }

  chiaro_point_set_clear (&set);
  return twin;
}

ChiaroRings *
chiaro_rings_part (const ChiaroRings *polygon, double gap)
{
  const ChiaroPoint   *p = polygon->points;
  g_autofree int      *next = chiaro_rings_successors (polygon);
  g_autofree int      *twin = link_equal_points (polygon);
  g_autofree gboolean *done = g_new0 (gboolean, polygon->n_points + 1);
  ChiaroRings         *result = chiaro_rings_new ();

  /* Edge i leaves point i. Each pass adds the corner at its far end, and finds the edge after. */
  for (int first = 0; first < polygon->n_points; first++)
    {
      for (int edge = first; ! done[edge];)
        {
          int         corner = next[edge];
          int         leaving = corner;
          ChiaroPoint at = p[corner];

          if (twin[corner] != corner)
            {
              double back = bearing (at, p[edge]);
              double narrowest = wedge (bearing (at, p[next[corner]]), back);

              for (int i = twin[corner]; i != corner; i = twin[i])
                {
                  double angle = wedge (bearing (at, p[next[i]]), back);

                  if (angle < narrowest)
                    {
                      narrowest = angle;
                      leaving = i;
                    }
                }
              at.x += gap * cos (back - narrowest / 2);
              at.y += gap * sin (back - narrowest / 2);
            }

          chiaro_rings_add_point (result, at);
          done[edge] = TRUE;
          edge = leaving;
        }
      chiaro_rings_close (result);
    }

  return result;
}
