#include "raster/shortcuts.h"

void
chiaro_rings_add_shortcuts (const ChiaroRings *rings,
                            const ChiaroPoint *points,
                            double             slack,
                            int               *successors)
{
  for (int ring = 0; ring < rings->n_rings; ring++)
    {
      int    kept = chiaro_rings_start (rings, ring);
      double lost = 0;

      for (int i = kept + 1; i < rings->ends[ring]; i++)
        {
          lost += fabs (chiaro_triangle_area2 (points[kept], points[i], points[successors[i]])) / 2;
          if (lost > slack)
            {
              kept = i;
              lost = 0;
            }
          else
            {
              successors[kept] = successors[i];
              successors[i] = i;
            }
        }
    }
}
