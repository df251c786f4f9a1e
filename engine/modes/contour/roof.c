#include "modes/contour/roof.h"

ChiaroRoof *
chiaro_roof_new (ChiaroRings *base)
{
  ChiaroRoof *roof = g_new0 (ChiaroRoof, 1);

  roof->base = base;
  roof->rise = 1;
  for (int i = 0; i < base->n_points; i++)
    chiaro_roof_add_node (roof, base->points[i], 0);

  return roof;
}

void
chiaro_roof_free (ChiaroRoof *roof)
{
  if (! roof)
    return;

  chiaro_rings_free (roof->base);
  chiaro_rings_free (roof->brim);
  g_free (roof->faces);
  g_free (roof->arcs);
  g_free (roof->nodes);
  g_free (roof->triangles);
  g_free (roof);
}

void
chiaro_roof_set_brim (ChiaroRoof *roof, ChiaroRings *brim, double height)
{
  roof->brim = brim;
  for (int i = 0; i < brim->n_points; i++)
    chiaro_roof_add_node (roof, brim->points[i], height);
  roof->depth = height;
}
