/* Triangles with mixed colors that follow a smooth picture over a polygon. */
#pragma once

#include "export/artwork.h"

typedef struct
{
  /* A color as in artwork.h. */
  ChiaroLanes (*sample) (ChiaroPoint p, gpointer data);

  /* Adds ChiaroPoints in `box` that lie so close that no detail fits between them. */
  void (*list_test_points) (ChiaroBox box, GArray *points, gpointer data);

  gpointer      data;
  int          *room; /* how many more points all threads together may add */
  GCancellable *cancellable;
} ChiaroGouraudSource;

/* ChiaroVertex, as in a panel, over the polygon and CHIARO_OVERLAP round it. Stops early when
 * canceled or out of room. NULL if the polygon's edges cross. */
GArray *chiaro_gouraud_cover (const ChiaroRings *polygon, const ChiaroGouraudSource *source);
